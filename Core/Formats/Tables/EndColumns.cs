using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Finds pairs of columns that describe an edge's two nodes, such as source_role and target_role.</summary>
internal sealed partial class EndColumns(EdgeLayout layout)
{
    /// <summary>What an attribute is called if its columns' names share no stem.</summary>
    public const string Unnamed = "group";

    /// <summary>Keeps the search for pairs short in a very wide table.</summary>
    private const int MostColumns = 100;

    /// <summary>Columns are offered if at most this share of the recurring nodes have several values in them.</summary>
    private const double MostTornShare = 0.1;

    private readonly EdgeColumns columns = layout.Columns;

    private int Width => layout.Rows.Select(row => row.Count).Append(columns.Names.Length).Max();

    /// <summary>What --group-by can take here: the stems of named pairs, and other pairs whose values fit.</summary>
    public IEnumerable<AttributeOffer> Offers()
    {
        var named = NamedPairs().ToList();
        var taken = named.SelectMany(pair => new[] { pair.From, pair.To }).ToList();
        var others = FittingPairs().Where(pair => !taken.Contains(pair.From) && !taken.Contains(pair.To));
        foreach (var pair in named.Concat(others))
        {
            var cells = layout.Rows.SelectMany(row => new[] { row[pair.From], row[pair.To] });
            yield return AttributeOffer.Of(pair.Stem ?? $"{Called(pair.From)},{Called(pair.To)}", cells);
        }
    }

    /// <summary>The pair that two numbers, two names or a stem stand for. Null if there is none.</summary>
    public EndPair? Find(AttributeRequest request, TextSource source)
    {
        if (request.Text.Split(',', StringSplitOptions.TrimEntries) is not [[_, ..] first, [_, ..] second])
        {
            return NamedPairs().FirstOrDefault(pair => ColumnNames.Key(pair.Stem!) == ColumnNames.Key(request.Text));
        }

        var from = ColumnRequest.Find(first, columns.Names);
        var to = ColumnRequest.Find(second, columns.Names);
        if (Math.Min(from, to) < 0 || Math.Max(from, to) >= Width)
        {
            return null;
        }

        source.RequireOfFile(
            from != to && !columns.IsNode(from) && !columns.IsNode(to),
            $"{request.Quoted} must name two columns, one that describes each node of a row. "
                + $"The nodes themselves are in {columns.Describe()}."
        );

        // Where the names say which end each column describes, the order in which they are given does not matter.
        return Named(from, to) ?? new EndPair(from, to, null);
    }

    private string Called(int column) =>
        columns.Name(column) is { } name && !name.Contains(',') && ColumnRequest.Find(name, columns.Names) == column
            ? name
            : $"{column + 1}";

    private int[] Others() =>
        [.. Enumerable.Range(0, Math.Min(Width, MostColumns)).Where(column => !columns.IsNode(column))];

    private IEnumerable<EndPair> NamedPairs()
    {
        var others = Others();
        return others
            .SelectMany(one => others.Where(other => other > one).Select(other => Named(one, other)))
            .OfType<EndPair>();
    }

    /// <summary>Two columns whose names differ only in a mark of the end, as role_a and role_b do. Else null.</summary>
    private EndPair? Named(int one, int other)
    {
        var words = Words(one);
        var otherWords = Words(other);
        string[] stem = [.. words.Intersect(otherWords)];
        var mark = string.Concat(words.Except(stem));
        var otherMark = string.Concat(otherWords.Except(stem));
        if (stem is [])
        {
            return null;
        }

        // The marks of the nodes' own columns come first, since --columns may have turned those round.
        var fromMarks = Words(columns.From).Except(Words(columns.To)).DefaultIfEmpty("").ToArray();
        var toMarks = Words(columns.To).Except(Words(columns.From)).DefaultIfEmpty("").ToArray();
        bool MarkNodes(string first, string second) =>
            first != second
            && (fromMarks.Contains(first) || (first == "" && toMarks.Contains(second)))
            && (toMarks.Contains(second) || (second == "" && fromMarks.Contains(first)));
        var pair = new EndPair(one, other, string.Join('_', stem));
        return MarkNodes(mark, otherMark) ? pair
            : MarkNodes(otherMark, mark) ? pair.Reversed()
            : ColumnNames.MarkEnds(mark, otherMark) ? BetterWay(pair)
            : ColumnNames.MarkEnds(otherMark, mark) ? BetterWay(pair.Reversed())
            : null;
    }

    private string[] Words(int column) =>
        [.. Word().Matches(columns.Name(column) ?? "").Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Columns side by side, or next to the nodes, that give each node one value and some the same.</summary>
    private IEnumerable<EndPair> FittingPairs()
    {
        var others = Others();
        var free = others.ToHashSet();
        var places = others.Select(column => (column, column + 1)).Append((columns.First + 1, columns.Last + 1));
        foreach (var (left, right) in places.Where(place => free.Contains(place.Item1) && free.Contains(place.Item2)))
        {
            var pair = BetterWay(new EndPair(left, right, null));
            var values = ValuesByNode(pair);
            var distinct = values.SelectMany(node => node).Distinct().Count();
            if (TornShare(values) <= MostTornShare && distinct > 1 && distinct < values.Count)
            {
                free.ExceptWith([left, right]);
                yield return pair;
            }
        }
    }

    private EndPair BetterWay(EndPair pair) =>
        TornShare(ValuesByNode(pair.Reversed())) < TornShare(ValuesByNode(pair)) ? pair.Reversed() : pair;

    private ILookup<string, string> ValuesByNode(EndPair pair)
    {
        // In a two-mode network the same id in the other column is another node.
        var side = layout.IsTwoMode ? layout.Sides.To : "";
        var firsts = layout.Rows.Select(row => (Node: row[columns.From], Cell: row[pair.From]));
        var seconds = layout.Rows.Select(row => (Node: side + row[columns.To], Cell: row[pair.To]));
        return firsts
            .Concat(seconds)
            .Select(end => (end.Node, Value: AttributeValues.Clean(end.Cell)))
            .Where(end => end.Value != "")
            .ToLookup(end => end.Node, end => end.Value);
    }

    /// <summary>Of the nodes in several rows, the share that have several values. 1 if no node recurs.</summary>
    private static double TornShare(ILookup<string, string> values) =>
        values
            .Where(node => node.Count() > 1)
            .Select(node => node.Distinct().Count() > 1 ? 1.0 : 0)
            .DefaultIfEmpty(1)
            .Average();

    /// <summary>A word of a name such as sourceRole, ROLE_1 or SocioPatterns' Ci, whose i is one.</summary>
    [GeneratedRegex(@"\A\p{L}(?=[ij]\z)|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\d+")]
    private static partial Regex Word();
}

/// <summary>The columns, from 0, that describe an edge's first and second node, and what their names share.</summary>
internal sealed record EndPair(int From, int To, string? Stem)
{
    public EndPair Reversed() => new(To, From, Stem);
}
