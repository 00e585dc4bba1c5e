using Spreaders.Client.Results;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>How the leaders of one p stand to each other, for any kind of run and any release's run.json.</summary>
internal sealed class LeaderPlaces
{
    /// <summary>A theory's chance below this, or a relative difference below it, is its solver's rounding.</summary>
    public const double Rounding = 1e-8;

    private readonly PointRecord point;

    public LeaderPlaces(RunRecord run, PointRecord point)
    {
        this.point = point;
        IsSimulated = run.Parameters.Runs is not null;
        var isAllBySize = point is { RankedBy: RankBy.Endemic, Top: [{ Endemic: < Rounding, Size: not null }, ..] };
        Measure = isAllBySize ? RankBy.Size : point.RankedBy;
        Func<LeaderRecord, LeaderRecord, Standing> compare = IsSimulated ? ByIntervals : ByTheory;
        Places = point.Settling?.Places ?? [.. point.Top.Zip(point.Top.Skip(1), compare)];
    }

    public bool IsSimulated { get; }

    /// <summary>What orders the leaders. Where none can become endemic, that is their size.</summary>
    public RankBy Measure { get; }

    /// <summary>Each place against the next. There may be fewer than leaders.</summary>
    public IReadOnlyList<Standing> Places { get; }

    public double? Score(LeaderRecord leader) =>
        Measure != point.RankedBy ? leader.Size
        : IsSimulated ? leader.Value
        : leader.Theories.GetValueOrDefault(point.RankedFrom ?? "");

    // Newcombe's interval for a difference. Release 1 kept nothing that could show a tie.
    private static Standing ByIntervals(LeaderRecord upper, LeaderRecord lower) =>
        upper.Value - lower.Value
        > double.Hypot(upper.Value - upper.Low ?? double.NaN, lower.High - lower.Value ?? double.NaN)
            ? Standing.Ahead
            : Standing.Open;

    private Standing ByTheory(LeaderRecord upper, LeaderRecord lower)
    {
        var isBySize = Measure == RankBy.Endemic && upper.Endemic < Rounding;
        var (high, low) = isBySize ? (upper.Size, lower.Size) : (Score(upper), Score(lower));
        return high - low <= Rounding * Math.Abs(high ?? 0) ? Standing.Tied : Standing.Ahead;
    }
}
