using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Readers;

/// <summary>A table with a row for each node. It adds those that have no edge, and keeps the other cells.</summary>
/// <remarks>It is read after the edges, whose labels show which column holds the ids.</remarks>
internal sealed partial class NodeListReader(NetworkImport import, TextSource source)
{
    private readonly HashSet<string> known = [.. import.Builder.Labels()];
    private bool idsAreNumbers;

    public NodeAttributes Read()
    {
        idsAreNumbers = known.All(label => LabelTable.IsNumber(label, out _));
        var (commented, rows) = NodeRows.Read(source, known.Contains);
        if (rows is [var top, var next, ..] && NamesIds(next) && !NamesIds(top) && !top.Cells.Any(known.Contains))
        {
            import.Remark($"Skipped line {top.Line} of the node list, which stands above its header.");
            rows = rows[1..];
        }

        var width = rows.Max(row => row.Count);
        var header = commented ?? (NamesIds(rows[0]) || LooksLikeHeader(rows, width) ? rows[0] : null);
        var body = commented is null && header is not null ? rows[1..] : rows;
        source.RequireOfFile(body.Length > 0, "the node list has only a header. Give it a row for each node.");

        // R's write.table gives the column of row names no name.
        string[] names = header?.Cells ?? [];
        names = header is not null && body.All(row => row.Count == header.Count + 1) ? ["", .. names] : names;
        if (header is not null && body.FirstOrDefault(row => row.Count > names.Length) is { } wide)
        {
            throw source.Error(
                wide.Line,
                $"{wide.Count} columns where the header has {names.Length}. Quote cells that hold the separator."
            );
        }

        width = Math.Max(width, names.Length);
        var id = IdColumn(names, body, width);

        // pandas and R leave row numbers unnamed, and graph-tool marks its own columns with an underscore.
        bool IsUsersOwn(int column) => header is null || names[column] is not ("" or "_pos" or "_graphml_vertex_id");
        int[] kept = [.. Enumerable.Range(0, width).Where(column => column != id && IsUsersOwn(column))];
        var cells = Collect(body, id, kept);
        Add(cells, header is null ? $"column {id + 1}" : $"the column {Phrase.Quote(names[id])}");
        HashSet<string> taken = ["node"];
        string NameOf(int column) => Unique(header is null ? $"column {column + 1}" : names[column].Trim(), taken);
        return new(Array.ConvertAll(kept, NameOf), cells);
    }

    /// <summary>Takes the first of "name", "name 2", "name 3" and so on that is free.</summary>
    private static string Unique(string name, HashSet<string> taken) =>
        Enumerable.InfiniteSequence(1, 1).Select(use => use == 1 ? name : $"{name} {use}").First(taken.Add);

    private string Label(string cell) => idsAreNumbers && Numeral.Whole(cell) is { } id ? Numeral.Spell(id) : cell;

    private int Matches(IEnumerable<SampleRow> rows, int column) =>
        rows.Select(row => Label(row[column])).Distinct().Count(known.Contains);

    private bool NamesIds(SampleRow row) => row.Cells.Any(cell => IdName().IsMatch(cell) && !known.Contains(cell));

    private bool LooksLikeHeader(SampleRow[] rows, int width)
    {
        var first = rows[0];
        var rest = rows[1..];
        var likeliest = Enumerable.Range(0, width).MaxBy(column => Matches(rest, column));
        if (rest.Length == 0 || known.Contains(Label(first[likeliest])))
        {
            return false;
        }

        var columns = Enumerable.Range(0, width).ToArray();
        if (columns.Any(at => !SampleRow.IsNumber(first[at]) && rest.All(row => SampleRow.IsNumber(row[at]))))
        {
            return true;
        }

        var looksLikeData = columns.Any(column =>
            SampleRow.IsNumber(first[column]) || (first[column] != "" && rest.Any(row => row[column] == first[column]))
        );
        if (!looksLikeData)
        {
            var taken = width > 1 ? "its header" : "a node with no edge";
            import.Doubt(
                $"The node list's first row, with {Phrase.Quote(first[likeliest])}, was taken for {taken}. "
                    + "To be sure, give the list a header that calls the column of nodes 'id'."
            );
        }

        return !looksLikeData && width > 1;
    }

    /// <summary>Of the columns that hold known nodes, prefers a name such as "id", then a majority known.</summary>
    private int IdColumn(string[] names, SampleRow[] body, int width)
    {
        var candidates = Enumerable
            .Range(0, width)
            .Select(column => (Column: column, Name: names.ElementAtOrDefault(column), Count: Matches(body, column)))
            .Where(candidate => candidate.Count > 0 || candidate.Name?.ToLowerInvariant() is "id" or "node")
            .OrderByDescending(candidate => candidate.Count > 0)
            .ThenByDescending(candidate => IdName().IsMatch(candidate.Name ?? ""))
            .ThenByDescending(candidate => 2 * candidate.Count > Math.Min(known.Count, body.Length))
            .ThenBy(candidate => candidate.Name == "")
            .ToArray();
        source.RequireOfFile(
            candidates.Length > 0,
            $"no column holds a node of the network, such as {Phrase.Quote(known.First())}. "
                + "Spell the ids as the edges do. If all are new nodes, call their column 'id'."
        );
        var best = candidates[0];
        var rival = candidates.MaxBy(candidate => candidate.Count);
        if (rival.Count > best.Count && rival.Name != "")
        {
            import.Doubt(
                $"The node list's ids were taken from column {best.Column + 1}, but column {rival.Column + 1} "
                    + "matches more nodes. To use that, put it first and call it 'id'."
            );
        }

        return best.Column;
    }

    private Dictionary<string, string[]> Collect(SampleRow[] body, int id, int[] kept)
    {
        var cells = new Dictionary<string, string[]>();
        foreach (var row in body)
        {
            var label = Label(row[id]);
            var values = Array.ConvertAll(kept, column => row[column]);
            if (label == "" || (Numeral.IsMissing(label) && !known.Contains(label)))
            {
                throw source.Error(row.Line, $"no node in column {id + 1}. Complete or remove the row.");
            }

            if (!cells.TryAdd(label, values) && !cells[label].SequenceEqual(values))
            {
                throw source.Error(
                    row.Line,
                    $"the node {Phrase.Quote(label)} is listed again with other values. Keep one row for each node."
                );
            }
        }

        return cells;
    }

    private void Add(Dictionary<string, string[]> listed, string column)
    {
        string[] added = [.. listed.Keys.Where(label => !known.Contains(label))];
        string[] unlisted = [.. known.Where(label => !listed.ContainsKey(label))];
        Array.ForEach(added, label => import.Node(label));

        // A count of nodes in the network's own file need not include those that only the list has.
        if (import.StatedSize is var (nodes, edges) && nodes == known.Count)
        {
            import.StatedSize = (nodes + added.Length, edges);
        }

        import.Remark(
            $"The node list names {Wording.Nodes(listed.Count)} in {column}, of which {Phrase.Number(added.Length)} "
                + $"had no edge{(unlisted.Length > 0 ? $"; it leaves out {Phrase.Number(unlisted.Length)}" : "")}."
        );
        if (added.FirstOrDefault(IsStray) is { } stray)
        {
            import.Doubt($"{Phrase.Quote(stray)} of the node list was added as a node. If it is a footer, remove it.");
        }

        if (added.Length > 0 && unlisted.Length > 0)
        {
            import.Doubt(
                $"The node list adds {Phrase.Quote(added[0])} and lacks {Phrase.Quote(unlisted[0])}. "
                    + "Check that it spells its ids as the edges do."
            );
        }
    }

    private bool IsStray(string label) =>
        idsAreNumbers ? Numeral.Real(label) is null : label.ToLowerInvariant() is "total" or "grand total" or "sum";

    [GeneratedRegex(@"\A(id|node|vertex|index|name|label|(node|vertex)[ _.]?(id|name))\z", RegexOptions.IgnoreCase)]
    private static partial Regex IdName();
}
