namespace Spreaders.Core.Formats.Tables;

/// <summary>Two columns, scored as the ends of an edge. This is the one place where that is judged.</summary>
/// <remarks>Names give up to 9 points and values up to 7. Passing over possible ids costs 1.5.</remarks>
internal sealed class ColumnPair
{
    private const int MostColumns = 40;

    private readonly double loopsByChance;

    private ColumnPair(ColumnProfile from, ColumnProfile to, double naming)
    {
        (From, To, Naming) = (from, to, naming);
        Shared = from.Counts.Keys.Count(to.Counts.ContainsKey);
        Loops = from.Cells.Zip(to.Cells).Count(row => row.First is not null && row.First == row.Second);
        loopsByChance =
            from.Counts.Sum(value => (double)value.Value * to.Counts.GetValueOrDefault(value.Key))
            / Math.Max(1, from.Cells.Length);
    }

    public ColumnProfile From { get; }

    public ColumnProfile To { get; }

    /// <summary>How strongly the header names these two as the ends.</summary>
    public double Naming { get; }

    /// <summary>The number of values that occur in both columns.</summary>
    public int Shared { get; }

    /// <summary>The number of rows that have the same value in both.</summary>
    public int Loops { get; }

    /// <summary>Unrelated columns, such as an id and a count, are equal in as many rows as chance has it.</summary>
    public bool LoopsByChance => Loops > 0 && 3 * Loops >= loopsByChance;

    /// <summary>What names and values say, wherever the columns stand.</summary>
    public double Evidence { get; private set; }

    /// <summary>The evidence, less the cost of the columns passed over.</summary>
    public double Score { get; private set; }

    public bool IsFirst => From.Index + To.Index == 1;

    /// <summary>The share of the two columns' distinct values that occur in both.</summary>
    private double Overlap => Shared / (double)Math.Max(1, From.Counts.Count + To.Counts.Count - Shared);

    private bool AvoidsLoops => loopsByChance >= 5 && !LoopsByChance;

    /// <summary>All candidates, the best first. In a two-mode list, shared values say nothing.</summary>
    public static ColumnPair[] Rank(string[] names, SampleRow[] rows, int width, bool twoMode)
    {
        var named = ColumnNames.NodePairs(names);
        var columns = Enumerable
            .Range(0, Math.Min(width, MostColumns))
            .Union(named.SelectMany(pair => new[] { pair.From, pair.To }))
            .Select(index => new ColumnProfile(index, names, rows))
            .ToArray();
        var pairs = columns
            .SelectMany((one, at) => columns[(at + 1)..].Select(other => Of(one, other, named)))
            .ToArray();
        var plain = columns.Where(column => column.Kind == ColumnKind.Plain).Select(column => column.Counts.Count);
        var mostIds = Math.Max(pairs.Max(pair => pair.Shared), plain.OrderDescending().ElementAtOrDefault(1));
        foreach (var pair in pairs)
        {
            var pool = twoMode || pair.Shared == 0 ? 0 : pair.Pool(mostIds);
            pair.Evidence = pair.Naming + pool - pair.Oddness();
            pair.Score = pair.Evidence - pair.Detour(columns);
        }

        return [.. pairs.OrderByDescending(pair => pair.Score)];
    }

    /// <summary>Of this pair's labels, the share that always come with the same value of the other pair.</summary>
    /// <remarks>At 1, the other pair is a second name or an attribute of these nodes, such as their ward.</remarks>
    public double Determines(ColumnPair other)
    {
        var (first, second) =
            From.Index < To.Index == other.From.Index < other.To.Index
                ? (other.From, other.To)
                : (other.To, other.From);
        var values = From.Cells.Zip(first.Cells).Concat(To.Cells.Zip(second.Cells));
        var kinds = values.Where(cell => cell.First is not null).Distinct().CountBy(cell => cell.First!).ToArray();
        return kinds.Count(label => label.Value == 1) / (double)Math.Max(1, kinds.Length);
    }

    public bool Has(ColumnProfile column) => column == From || column == To;

    private static ColumnPair Of(ColumnProfile one, ColumnProfile other, (int From, int To, int Points)[] named)
    {
        foreach (var (from, to, points) in named)
        {
            if ((from, to) == (one.Index, other.Index) || (to, from) == (one.Index, other.Index))
            {
                return from == one.Index ? new(one, other, points) : new(other, one, points);
            }
        }

        var naming = ColumnNames.NamesNode(one.Name ?? "") && ColumnNames.NamesNode(other.Name ?? "") ? 2.5 : 0;
        return ColumnNames.IsSource(other.Name ?? "") ? new(other, one, naming) : new(one, other, naming);
    }

    /// <summary>The two ends of an edge draw on one pool of ids, and seldom on the same id in one row.</summary>
    private double Pool(int mostIds)
    {
        var rows = From.Cells.Length;

        // A pool of three roles counts for less beside one of a hundred people.
        var size = Math.Log(1 + Shared) / Math.Log(2 + mostIds);

        // Small numbers coincide easily, so they need many rows. Words do not.
        var trust =
            !From.IsNumeric ? 6
            : From.Numbers.All(number => number >= 100) ? 4
            : 4.0 * rows / (rows + 10);

        return trust * Math.Sqrt(Overlap) * size * (LoopsByChance ? 0.4 : 1) + (AvoidsLoops ? size : 0);
    }

    /// <summary>What speaks against ids in either column.</summary>
    private double Oddness()
    {
        var mismatch = From.IsNumeric == To.IsNumeric ? 0 : 0.75;
        return Against(From, To) + Against(To, From) + mismatch;

        // Ids can look like times or fractions, but then they do so at both ends.
        double Against(ColumnProfile column, ColumnProfile partner) =>
            column switch
            {
                { Name: { } name } when Naming < ColumnNames.Sure && ColumnNames.IsAttribute(name) => 4,
                { Kind: ColumnKind.Foreign } => Naming < ColumnNames.Sure ? 4 : 0,
                { Kind: ColumnKind.Times or ColumnKind.Fractions } when partner.Kind == column.Kind => 0.5,
                { Kind: ColumnKind.Times or ColumnKind.Fractions } when Shared == 0 => 2,
                { Kind: ColumnKind.Ticks } when Shared == 0 && partner.Kind != column.Kind => 0.45,
                { Kind: ColumnKind.RowNumbers, Rises: true } when 4 * Shared < partner.Counts.Count => 0.5,
                _ => 0,
            };
    }

    /// <summary>Nodes come first, unless the columns before and between them are plainly something else.</summary>
    private double Detour(ColumnProfile[] columns)
    {
        var passed = columns.Where(column => column.Index < Math.Max(From.Index, To.Index) && !Has(column)).ToArray();
        return passed.Length == 0 ? 0 : 0.1 * passed.Length + (passed.All(IsExplained) ? 0.4 : 1.4);

        bool IsExplained(ColumnProfile column) =>
            (column.Name is { } name && ColumnNames.IsAttribute(name))
            || (column.IsNumeric && From is { Index: 1, IsNumeric: false } && Shared > 0)
            || column.Kind switch
            {
                ColumnKind.Category => Shared > 0,
                ColumnKind.Rising => AvoidsLoops || (Loops == 0 && Overlap >= 0.5),
                var kind => kind != ColumnKind.Plain,
            };
    }
}
