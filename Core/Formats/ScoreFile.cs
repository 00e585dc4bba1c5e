using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats;

/// <summary>A user's table of scores for the nodes of a run, with a record of the rows that were unusable.</summary>
internal sealed class ScoreFile
{
    private readonly Dictionary<string, int> nodeByLabel = [];
    private readonly bool hasCommentLikeLabels;

    private ScoreFile(IReadOnlyList<string> labels, Func<string, string> otherSpelling)
    {
        foreach (var (node, label) in labels.Index())
        {
            // A node's own label overrides the escaped spelling of another node.
            nodeByLabel[label] = node;
            nodeByLabel.TryAdd(otherSpelling(label), node);
        }

        hasCommentLikeLabels = labels.Any(label => RowReader.IsComment(label));
        IsListed = new bool[labels.Count];
    }

    /// <summary>Every column but that of the nodes, with or without numbers.</summary>
    public List<ScoreColumn> Columns { get; } = [];

    /// <summary>By node, whether it has a row.</summary>
    public bool[] IsListed { get; }

    public List<(string Label, long Line)> Unknown { get; } = [];

    public List<(int Node, long Line)> Repeated { get; } = [];

    /// <summary>How the file was read, in sentences.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Reads whatever <see cref="OpenedFile"/> opens. A label may have a second, escaped spelling.</summary>
    public static ScoreFile Read(
        Stream stream,
        string name,
        IReadOnlyList<string> labels,
        Func<string, string> otherSpelling,
        (string? NodeColumn, string? Sheet) asked
    ) =>
        OpenedFile.Read(stream, name, asked.Sheet, ["scores", "nodes"], new ReadLimits(), opened =>
        {
            var file = new ScoreFile(labels, otherSpelling);
            file.ReadRows(opened.Source, ScoreLayout.Of(opened.Source, file.Find, asked.NodeColumn));
            file.Notes.AddRange(opened.Remarks.Select(remark => remark.Text));
            if (opened.Sheet is { } sheet)
            {
                file.Notes.Add($"The sheet {Phrase.Quote(sheet.Name)} was read; --sheet chooses another.");
            }

            return file;
        });

    /// <summary>The node that has a label. 7.0 finds the node 7, since pandas and NumPy may write it so.</summary>
    private int? Find(string label) =>
        nodeByLabel.TryGetValue(label, out var node)
        || (Numeral.Whole(label) is { } whole && nodeByLabel.TryGetValue(Numeral.Spell(whole), out node))
            ? node
            : null;

    private void ReadRows(TextSource source, ScoreLayout layout)
    {
        var names = layout.Names;
        var row = new RowReader(source, layout.Separator);
        int[] places = [.. Enumerable.Range(0, names.Length).Where(place => place != layout.NodeColumn)];
        string NameOf(int place) =>
            names[place] == "" ? $"column {place + 1}"
            : Array.IndexOf(names, names[place]) < place ? $"{names[place]} (column {place + 1})"
            : names[place];

        Columns.AddRange(places.Select(place => new ScoreColumn(NameOf(place), IsListed.Length)));
        while (source.TryReadLine(out var line))
        {
            var isComment = RowReader.IsComment(line);
            if (source.Line <= layout.HeadingLines || (isComment && !hasCommentLikeLabels) || !row.Split(line))
            {
                continue;
            }

            var label = row[layout.NodeColumn].ToString();
            if (Find(label) is not { } node)
            {
                Unknown.AddRange(isComment ? [] : [(label, source.Line)]);
                continue;
            }

            // Between spaces an empty cell leaves no trace, so a short row's cells may belong to any column.
            var isShort = layout.Separator == RowReader.Spaces && row.Count > 1 && row.Count < names.Length;
            if (row.Count > names.Length || isShort)
            {
                throw source.Error(
                    $"the row has {row.Count} cells and the table {names.Length} columns. Name every column, "
                        + "write NA in empty cells, and quote cells that hold the separator."
                );
            }

            foreach (var (at, place) in places.Index())
            {
                Columns[at].Add(node, row[place], source.Line, IsListed[node]);
            }

            Repeated.AddRange(IsListed[node] ? [(node, source.Line)] : []);
            IsListed[node] = true;
        }

        Columns.ForEach(column => column.RequireClearMarks(source, expectsComma: layout.Separator == ';'));
        var titles = layout.Titles > 0 ? $", below {Wording.Count(layout.Titles, "row")} of titles" : "";
        Notes.Add(
            $"The nodes are in column {layout.NodeColumn + 1}"
                + (names[layout.NodeColumn] == "" ? "" : $", {Phrase.Quote(names[layout.NodeColumn])}")
                + $"{titles}. A higher score stands for more influence."
        );
    }
}
