using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Comparing;

/// <summary>A finished result folder, read with its nodes in the order of centralities.csv.</summary>
internal sealed class SavedRun
{
    public SavedRun(string path)
    {
        Path = path;
        using var folder = new ResultFolder(path);
        Record =
            (Directory.Exists(path) ? folder.ReadRecord() : null)
            ?? throw new InvalidInputException(
                $"{path} is not the folder of a finished run. Give one that 'spreaders run' or 'theory' wrote; "
                    + "'spreaders resume' finishes one that was interrupted."
            );
        var file = folder[ResultFolder.Centralities];
        (Labels, Centralities) = ReadCentralities(file, Record.Nodes);
        if (Labels.Distinct().Count() != Record.Nodes)
        {
            throw Damaged(file);
        }
    }

    public string Path { get; }

    public RunRecord Record { get; }

    public string[] Labels { get; }

    public (string Name, double[] Scores)[] Centralities { get; }

    /// <summary>Reads the wanted values of p, with the given nodes alone and in their order.</summary>
    public IEnumerable<Ranked> Points(string[] labels, Func<PointRecord, bool> wanted)
    {
        using var folder = new ResultFolder(Path);
        foreach (var point in SavedPoint.ReadAll(folder, Record, wanted))
        {
            var rowOf = new Dictionary<string, int>();
            foreach (var (row, label) in point.Labels.Index())
            {
                rowOf[label] = row;
            }

            yield return labels.All(rowOf.ContainsKey)
                ? new Ranked(Path, point, labels, Array.ConvertAll(labels, label => rowOf[label]))
                : throw Damaged(folder[ResultFolder.Nodes]);
        }
    }

    private static InvalidInputException Damaged(string file) =>
        new(
            $"{file} is damaged: its labels were changed, as by a spreadsheet that reads them as numbers. "
                + "Restore the file, or repeat the run with --overwrite."
        );

    private static (string[], (string, double[])[]) ReadCentralities(string file, int nodes)
    {
        using var table = new SavedTable(file);
        var node = table.Column("node");
        var labels = new List<string>();
        var columns = table
            .Columns.Where(column => CentralitiesCsv.Measures.Contains(column.Key))
            .Select(column => (Name: column.Key, Index: column.Value, Cells: new List<double>()))
            .ToArray();
        while (table.Next())
        {
            labels.Add(table.Label(node));
            foreach (var (_, index, cells) in columns)
            {
                cells.Add(table.Number(index));
            }
        }

        table.RequireRows(nodes);
        return ([.. labels], [.. columns.Select(column => (column.Name, column.Cells.ToArray()))]);
    }
}
