using Spreaders.Core.Centralities;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Results;

/// <summary>centralities.csv: a row for each node, in label order.</summary>
internal static class CentralitiesCsv
{
    /// <summary>How the first line starts.</summary>
    public const string Header = "node,degree,kcore,eigenvector,nonbacktracking";

    /// <summary>Every column of scores that the file may have.</summary>
    public static IReadOnlyList<string> Measures { get; } = [.. Header.Split(',')[1..], "strength"];

    /// <summary>By label. Only a network with weights has them.</summary>
    public static Dictionary<string, double> ReadStrengths(string path, RunRecord run)
    {
        using var table = new SavedTable(path);
        var node = table.Column("node");
        var strength = table.Column("strength");
        var strengths = new Dictionary<string, double>();
        while (table.Next())
        {
            strengths[table.Label(node)] = table.Number(strength);
        }

        table.RequireRows(run.Nodes);
        return strengths;
    }

    public static void Write(Stream stream, Network network, CentralityTable table)
    {
        var columns = table.Columns().ToArray();
        using var csv = new CsvWriter(stream, ["node", .. columns.Select(column => column.Name)]);
        for (var node = 0; node < network.NodeCount; node++)
        {
            csv.Row([network.Label(node)], [.. columns.Select(column => column.Scores[node])]);
        }
    }
}
