namespace Spreaders.Core.Formats.Tables;

/// <summary>Two columns, scored as the ends of an edge. This is the one place where evidence is weighed.</summary>
/// <remarks>
/// Score = naming + overlap − mismatch − oddness − position. The coefficients were tuned on generated tables whose
/// ends are known, so that a lead of one point settles a choice on slight evidence.
/// </remarks>
internal sealed class ColumnPair(ColumnProfile from, ColumnProfile to, int naming, ColumnProfile[] columns)
{
    // Points for a full overlap. Words and long ids seldom coincide by chance. Small numbers and times do, so they earn
    // few, and up to a bonus more the more loops chance would have given them.
    private const double OverlapOfIds = 8;
    private const double OverlapOfSmallNumbers = 1.4;
    private const double MostBonus = 1.3;
    private const double LoopsForHalfBonus = 3;
    private const double LeastLongId = 100;

    // True ends are equal in a row this many times less often than chance has it. Other pairs lose points.
    private const double RarityOfLoops = 3;
    private const double LoopsPenalty = 2;

    // The other penalties, in points.
    private const double FullMismatch = 1.7;
    private const double OddColumn = 4;
    private const double BothMeasures = 0.4;
    private const double PassedIds = 0.95;
    private const double PassedTags = 0.4;
    private const double PassedAnyColumn = 0.1;
    private const double NotAdjacent = 0.3;

    /// <summary>An attribute is the same in all rows of a node, but for a few slips or changes.</summary>
    private const double ShareWithOneValue = 0.9;

    /// <summary>The pairs grow with the square of this. Later columns count only if the header names them.</summary>
    private const int MostColumns = 40;

    // The other columns that stand before the later of the two, and the number of ids that the two share.
    private readonly ColumnProfile[] passed =
        Array.FindAll(columns, other => other.Index < Math.Max(from.Index, to.Index) && other != from && other != to);
    private readonly int shared = from.Counts.Keys.Count(to.Counts.ContainsKey);

    public ColumnProfile From { get; } = from;

    public ColumnProfile To { get; } = to;

    /// <summary>The points for how the header names these two.</summary>
    public int Naming { get; } = naming;

    public double Score { get; private set; }

    public bool SharesIds => shared > 0;

    public int Last => Math.Max(From.Index, To.Index);

    public bool IsNamed => Naming >= ColumnNames.Likely;

    /// <summary>Whether these stand side by side, with nothing before them that could hold ids.</summary>
    public bool IsLeading => IsAdjacent && passed.All(column => !column.MayBeIds);

    /// <summary>Whether this is the layout of a contact list.</summary>
    public bool FollowsTimes => Naming == 0 && IsAdjacent && passed.Length is 1 or 2 && passed.All(c => c.MayBeTimes);

    private bool IsAdjacent => Math.Abs(From.Index - To.Index) == 1;

    /// <summary>All pairs, the best first. In a two-mode list, shared values say nothing.</summary>
    public static ColumnPair[] Rank(string[] names, SampleRow[] rows, int width, bool twoMode)
    {
        var named = ColumnNames.NodePairs(names);
        var columns = Enumerable
            .Range(0, Math.Min(width, MostColumns))
            .Union(named.SelectMany(pair => new[] { pair.From, pair.To }))
            .Select(index => new ColumnProfile(index, names, rows))
            .ToArray();
        var pairs = columns.SelectMany((one, at) => columns[(at + 1)..].Select(other => Of(one, other))).ToArray();
        var sizes = columns.Where(column => column.MayBeIds).Select(column => column.Counts.Count);
        var mostIds = Math.Max(pairs.Max(pair => pair.shared), sizes.OrderDescending().ElementAtOrDefault(1));
        foreach (var pair in pairs)
        {
            var overlap = twoMode || pair.shared == 0 ? 0 : pair.Overlap(mostIds);
            var oddness = pair.Oddness(pair.From) + pair.Oddness(pair.To);
            pair.Score = pair.Naming + overlap - pair.Mismatch() - oddness - pair.Position();
        }

        return [.. pairs.OrderByDescending(pair => pair.Score)];

        ColumnPair Of(ColumnProfile one, ColumnProfile other)
        {
            var indices = (one.Index, other.Index);
            var (first, _, points) = named.FirstOrDefault(
                pair => (pair.From, pair.To) == indices || (pair.To, pair.From) == indices,
                ColumnNames.LoosePair(names, one.Index, other.Index)
            );
            return first == one.Index ? new(one, other, points, columns) : new(other, one, points, columns);
        }
    }

    /// <summary>Whether the other pair holds a second name or an attribute of these nodes, such as a ward.</summary>
    public bool IsDescribedBy(ColumnPair other)
    {
        var mayBeNodes = From.MayBeIds && To.MayBeIds && (shared > 0 || Naming > 0 || IsLeading);
        if (!mayBeNodes || Offset(other) is null)
        {
            return false;
        }

        // Only a label that recurs can show whether it always comes with the same value.
        var recurring = From
            .Cells.Concat(To.Cells)
            .Zip(other.From.Cells.Concat(other.To.Cells))
            .GroupBy(cell => cell.First, cell => cell.Second)
            .Where(values => values.Key is not null && values.Count() > 1)
            .ToArray();
        return recurring.Count(values => values.Distinct().Count() == 1) > ShareWithOneValue * recurring.Length;
    }

    /// <summary>Whether an id spans this pair and the other, as in house1, member1, house2, member2.</summary>
    public bool SplitsIdsWith(ColumnPair other) =>
        IsNamed
        && Naming < ColumnNames.Sure
        && other.Naming == Naming
        && Offset(other) is 1 or -1
        && !other.IsDescribedBy(this);

    /// <summary>How far to the right two other columns stand, if that is the same for both ends.</summary>
    private int? Offset(ColumnPair other)
    {
        var offset = other.From.Index - From.Index;
        var areDisjoint = offset != 0 && other.From != To && other.To != From;
        return areDisjoint && other.To.Index - To.Index == offset ? offset : null;
    }

    /// <summary>Points for drawing on one pool of ids, and seldom on the same id in one row, as true ends do.</summary>
    private double Overlap(int mostIds)
    {
        var jaccard = shared / (double)(From.Counts.Count + To.Counts.Count - shared);

        // A pool of three roles counts for less beside one of a hundred people.
        var size = Math.Log(1 + shared) / Math.Log(2 + mostIds);

        // Unrelated columns, such as an id and a count, are equal in about as many rows as chance has it.
        var loops = From.Cells.Zip(To.Cells).Count(row => row.First is not null && row.First == row.Second);
        var chance = From.Counts.Sum(id => (double)id.Value * To.Counts.GetValueOrDefault(id.Key)) / From.Cells.Length;

        var trust =
            From.Kind == ColumnKind.RowNumbers ? 0
            : From.MayBeIds && (!From.IsNumeric || From.Numbers.All(id => id >= LeastLongId)) ? OverlapOfIds
            : OverlapOfSmallNumbers + MostBonus * chance / (chance + LoopsForHalfBonus);
        var points = trust * Math.Sqrt(jaccard) * size;
        return RarityOfLoops * loops >= chance ? points / 2 - LoopsPenalty : points;
    }

    /// <summary>A penalty unless both columns are words, or numbers that reach about as high.</summary>
    private double Mismatch()
    {
        var one = Reach(From);
        var other = Reach(To);
        return FullMismatch * (From.IsNumeric == To.IsNumeric ? 1 - Math.Min(one, other) / Math.Max(one, other) : 1);

        static double Reach(ColumnProfile column) => 1 + (column.IsNumeric ? column.Numbers.Append(0).Max() : 0);
    }

    /// <summary>A penalty for looking like dates or measures, which is small if both columns do so alike.</summary>
    private double Oddness(ColumnProfile column) =>
        column.Kind switch
        {
            ColumnKind.Measure when From.Kind == To.Kind => BothMeasures,
            ColumnKind.Measure when shared == 0 => OddColumn,
            ColumnKind.NotIds => OddColumn,
            _ => 0,
        };

    /// <summary>A penalty for standing apart, or after columns that could have been the ends.</summary>
    private double Position()
    {
        var costs = passed.Select(column => column.Kind switch
        {
            ColumnKind.Plain => PassedIds,
            ColumnKind.Tags => PassedTags,
            _ => 0,
        });

        // Past two columns that could have been the ends, more say little.
        return costs.OrderDescending().Take(2).Sum() + PassedAnyColumn * passed.Length + (IsAdjacent ? 0 : NotAdjacent);
    }
}
