using Spreaders.Client.Results;
using Spreaders.Core.Estimates;
using static Spreaders.Core.Estimates.Measure;

namespace Spreaders.Client.Words;

/// <summary>How the leaders of one p stand to each other, by simulation or by theory alone.</summary>
internal sealed class LeaderPlaces(RunRecord run, PointRecord point)
{
    /// <summary>A theory's chance below this, or a relative difference below it, is its solver's rounding.</summary>
    public const double Rounding = 1e-8;

    /// <summary>What orders the leaders. Where none can become endemic, that is their size.</summary>
    public RankBy Measure =>
        point.Top is [var top, ..] && IsOrderedBySize(top) && top[Size] is not null ? RankBy.Size : point.RankedBy;

    /// <summary>Each place against the next. There may be fewer than leaders.</summary>
    public IReadOnlyList<Standing> Places =>
        field ??= point.Settling?.Places ?? [.. point.Top.Zip(point.Top.Skip(1), ByTheory)];

    public double? Score(LeaderRecord leader) =>
        Measure != point.RankedBy ? leader[Size]
        : run.IsSimulated ? leader.Value
        : leader.Theories.GetValueOrDefault(point.RankedFrom ?? "");

    private bool IsOrderedBySize(LeaderRecord leader) =>
        point.RankedBy == RankBy.Endemic && leader[Extinction] < Rounding;

    private Standing ByTheory(LeaderRecord upper, LeaderRecord lower)
    {
        var (high, low) = IsOrderedBySize(upper) ? (upper[Size], lower[Size]) : (Score(upper), Score(lower));
        return high - low <= Rounding * Math.Abs(high ?? 0) ? Standing.Tied : Standing.Ahead;
    }
}
