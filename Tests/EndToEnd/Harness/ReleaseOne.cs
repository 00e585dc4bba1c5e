namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>The files that release 1 wrote, in Tests/Data/format-1.</summary>
internal static class ReleaseOne
{
    /// <summary>The command of "finished", "unfinished" and "cluster/under-way".</summary>
    public const string Command = "run web.txt --lambda 0.9,1.3 --runs 300000 --coverage --theory qmf,pair --no-report";

    private static readonly string[] Simulated =
    [
        "runs",
        "b",
        "b_low",
        "b_high",
        "duration",
        "duration_se",
        "size",
        "size_se",
        "coverage",
        "coverage_se",
    ];

    public static string Data(string name) => Repository.Data($"format-1/{name}");

    /// <summary>Copies a result folder into the scratch folder, under the last part of its name.</summary>
    public static void Copy(string name, Scratch scratch) => scratch.CopyFrom(Data(name), Path.GetFileName(name));

    /// <summary>Every simulated cell is release 1's, digit for digit. Ranks, theories and new columns may differ.</summary>
    public static void AssertSameSimulation(string table, Scratch scratch, string folder)
    {
        var expected = scratch.Csv(Data(table));
        var columns = Simulated.Where(expected[0].ContainsKey).ToList();
        IEnumerable<string> Cells(List<Dictionary<string, string>> rows) =>
            rows.SelectMany(row => columns.Select(column => $"{row["node"]} at {row["p"]}: {column} = {row[column]}"))
                .Order(StringComparer.Ordinal);

        Assert.Equal(Cells(expected), Cells(scratch.Csv($"{folder}/nodes.csv")));
    }
}
