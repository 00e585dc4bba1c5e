using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Cytoscape's simple interaction format: a node alone, or with a kind of link and its targets.</summary>
internal static class SifReader
{
    /// <summary>Whether the rows can only be SIF. Rows of one width are left to the reader of tables.</summary>
    public static bool Fits(TextSource source)
    {
        var text = source.Peek().Text;
        var ahead = source.Replay(text);
        var row = new RowReader(ahead, Separator(text));
        var rows = new List<string[]>();
        try
        {
            while (rows.Count < TableSample.MostRows && row.Next())
            {
                if (row.Count == 2 || (row.Count > 2 && !IsKind(row[1])))
                {
                    return false;
                }

                rows.Add(row.ToArray());
            }
        }
        catch (InvalidInputException)
        {
            return false;
        }

        // Lone cells above the first link may be titles.
        var body = rows.SkipWhile(cells => cells.Length == 1).ToArray();
        var links = body.Where(cells => cells.Length > 1).ToArray();
        if (body.All(cells => cells.Length == body[0].Length))
        {
            return false;
        }

        // The second cell must be a kind of link and never a node, and the cells after the third must be nodes.
        var kinds = links.Select(cells => cells[1]).ToHashSet();
        var sources = rows.Select(cells => cells[0]).ToHashSet();
        var further = links.SelectMany(cells => cells.Skip(3)).Where(cell => cell != "").ToArray();
        var areScores = further.Any(cell => Numeral.Real(cell) is not null) && !further.Any(sources.Contains);
        var areKinds = 2 * kinds.Count <= links.Length && further.Any(sources.Contains);
        return !areScores
            && !kinds.Overlaps(sources.Concat(links.SelectMany(cells => cells.Skip(2))))
            && (areKinds || kinds.IsSubsetOf(["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"]));
    }

    public static DetectedFormat Read(NetworkImport import)
    {
        var source = import.Source;
        var separator = Separator(source.Peek().Text);
        var row = new RowReader(source, separator);

        // The format ignores a link that is listed again with the same kind, which matters where rows are counted.
        var counted = new HashSet<(int, string, int)>();
        while (row.Next())
        {
            if (row[0].IsEmpty || row.Count == 2)
            {
                throw source.Error(
                    $"{Phrase.Quote(string.Join(separator, row.ToArray()))} is no SIF row. "
                        + "Write a node alone, or a node, a kind of link and its targets."
                );
            }

            var from = import.Node(row[0]);
            for (var column = 2; column < row.Count; column++)
            {
                var to = row[column].IsEmpty ? -1 : import.Node(row[column]);
                if (to >= 0 && (!import.Weights.AreRead || counted.Add((from, row[1].ToString(), to))))
                {
                    import.Edge(from, to);
                }
            }
        }

        return new(FormatName.Sif, "SIF");
    }

    private static bool IsKind(ReadOnlySpan<char> cell) =>
        cell is [var first, ..] && char.IsLetter(first) && !cell.ContainsAny(',', ';');

    // Where a file has tabs, spaces belong to the names.
    private static char Separator(string text) => text.Contains('\t') ? '\t' : RowReader.Spaces;
}
