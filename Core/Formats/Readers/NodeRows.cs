using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Splits a list of nodes into cells. Unlike a list of edges it may have one column, of any text.</summary>
internal static class NodeRows
{
    /// <summary>The rows below any titles, and the header if a comment is one, as Netzschleuder's is.</summary>
    public static (SampleRow? Header, SampleRow[] Rows) Read(TextSource source, Func<string, bool> isNode)
    {
        var preamble = Preamble.Read(source);
        var separator = preamble.Separator ?? Separator(source, isNode);
        var reader = new RowReader(source, separator);
        var rows = new List<SampleRow>();
        while (source.TryReadLine(out var line))
        {
            var isComment = RowReader.IsComment(line) && !isNode(line.ToString().Split(separator)[0].Trim());
            if (!isComment && reader.Split(line))
            {
                rows.Add(new(reader.ToArray(), source.Line));
            }

            if (rows.Count > source.Limits.Nodes)
            {
                throw source.Error($"past the limit of {Phrase.Number(source.Limits.Nodes)} nodes. Use fewer.");
            }
        }

        source.RequireOfFile(rows.Count > 0, "the node list is empty. Give it a row for each node.");
        var width = rows.Max(row => row.Count);
        var titles = rows.TakeWhile(row => row.Count == 1 && width > 1 && !isNode(row[0])).Count();

        // Lone cells at the top are titles if each has several words, unlike any unknown lone cell below.
        var hasTitles =
            rows[..titles].All(row => row[0].Contains(' '))
            && rows[titles..].All(row => row.Count > 1 || isNode(row[0]) || !row[0].Contains(' '));
        rows.RemoveRange(0, hasTitles ? titles : 0);
        var mayBeHeaded = separator != RowReader.Spaces && reader.Split(preamble.BareComment) && width > 1;
        return (mayBeHeaded && reader.Count == width ? new SampleRow(reader.ToArray(), 0) : null, [.. rows]);
    }

    /// <summary>Prefers a mark that yields any of the network's labels, then a table, then the most labels.</summary>
    private static char Separator(TextSource source, Func<string, bool> isNode) =>
        "\t;,| ".MaxBy(mark =>
        {
            var rows = TableSample.Take(source, mark, TableSample.RowsPerSeparator).Rows;
            var found = rows.Count(row => row.Cells.Any(isNode));
            var isTable = mark != RowReader.Spaces && 2 * rows.Count(row => row.Count > 1) > rows.Length;
            return (found > 0, isTable, found);
        });
}
