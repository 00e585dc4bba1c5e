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
        var record = Directory.Exists(path) ? folder.ReadAnyRecord() : null;
        Require.That(
            record is not ChoiceRecord,
            $"{path} holds a choice of nodes, and 'compare' needs a ranking from 'spreaders run'. "
                + "To compare sets of nodes, give each to 'spreaders choose' with --set."
        );
        Record =
            record as RunRecord
            ?? throw new InvalidInputException(
                $"{path} is not the folder of a finished run. Give one that 'spreaders run' or 'theory' wrote; "
                    + "'spreaders resume' finishes one that was interrupted."
            );
        (Labels, Centralities) = CentralitiesCsv.Read(folder, Record);
        if (Labels.Distinct().Count() != Record.Nodes)
        {
            throw Damaged(folder[ResultFolder.Centralities]);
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
        SavedTable.Damage(file, "its labels were changed, as by a spreadsheet that reads them as numbers");
}
