using Spreaders.Core.Centralities;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Results;

/// <summary>centralities.csv: a row for each node, in label order.</summary>
internal static class CentralitiesCsv
{
    /// <summary>How the first line starts.</summary>
    public const string Header = "node,degree,kcore,eigenvector,nonbacktracking";

    private static readonly string[] AllScores = [.. Header.Split(',')[1..], "strength"];

    /// <summary>The labels, and every column of scores that the file has or else the only one asked for.</summary>
    public static (string[] Labels, (string Name, double[] Scores)[] Columns) Read(
        ResultFolder folder,
        RunRecord run,
        string? only = null
    )
    {
        using var table = new SavedTable(folder[ResultFolder.Centralities]);
        var node = table.Column("node");
        var labels = new List<string>();
        var names = only is null ? table.Columns.Keys.Intersect(AllScores) : [only];
        var columns = names.Select(name => (Name: name, At: table.Column(name), Cells: new List<double>())).ToList();
        while (table.Next())
        {
            labels.Add(table.Label(node));
            columns.ForEach(column => column.Cells.Add(table.Number(column.At)));
        }

        table.RequireRows(run.Nodes);
        return ([.. labels], [.. columns.Select(column => (column.Name, column.Cells.ToArray()))]);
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
