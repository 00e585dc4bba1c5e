using MathNet.Numerics.Distributions;
using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Estimates;

/// <summary>
/// One look of a ranking-and-selection procedure with an indifference zone: tests the order of the leading places,
/// and finds the contenders, the nodes that need more runs.
/// </summary>
/// <remarks>
/// A place is settled when its node is ahead of the next or within the tolerance of it, and no node further down could
/// beat it by the tolerance. Every margin is z standard errors wide, where z has a Bonferroni correction for K places
/// at each of ten looks. Nodes that share live-edge samples are positively correlated (Harris 1960), so treating them
/// as independent can only make the margins too wide.
/// </remarks>
internal sealed class RankingAndSelection
{
    /// <summary>The chance of any wrong statement that z is chosen for.</summary>
    private const double FalseAlarms = 0.05;

    /// <summary>Each look triples a contender's runs, so few gaps stay near their margin for more looks.</summary>
    private const int Looks = 10;

    /// <summary>
    /// A leader's own margin may be this many tolerances. It is about √2, so that two independent runs differ by less
    /// than twice the tolerance, at the same confidence.
    /// </summary>
    private const double WidestOwnMargin = 1.4;

    /// <summary>
    /// A node whose margin is below this share of its rival's gets no more runs. It causes at most a quarter of the
    /// variance of their gap, so the runs are better spent on the rival.
    /// </summary>
    private const double NegligibleMargin = 0.6;

    private readonly IReadOnlyList<NodeEstimate> nodes;
    private readonly RankBy rankedBy;
    private readonly double tolerance;
    private readonly double z;
    private readonly Dictionary<int, Contender> contenders = [];

    public RankingAndSelection(Setup setup, IReadOnlyList<NodeEstimate> nodes, RankBy rankedBy)
    {
        this.nodes = nodes;
        this.rankedBy = rankedBy;
        tolerance = setup.Options.Tolerance;
        var places = Math.Min(setup.Options.Top ?? Ranking.Leaders, nodes.Count - 1);
        z = Normal.InvCDF(0, 1, 1 - FalseAlarms / (places * Looks));
        var leaders = Ranking.First(places + 1, setup.Network, node => Ranking.KeyOf(nodes[node], rankedBy));
        var challengers = Challengers(leaders);
        Places = [.. Enumerable.Range(0, places).Select(place => StandingAt(place, leaders, challengers))];
        foreach (var node in leaders.Take(places))
        {
            RequirePrecision(node, places);
        }
    }

    public Standing[] Places { get; }

    /// <summary>The nodes whose noise keeps a place open, those of the first places first.</summary>
    public IEnumerable<Contender> Contenders => contenders.Values.OrderBy(one => (one.Place, one.Gap, one.Node));

    // A leader far from the others is in order at once, but its own value should be good to the tolerance too.
    private void RequirePrecision(int node, int lastPlace)
    {
        var by = MeasureFor(node, node);
        var interval = IntervalOf(node, by);
        var excess = interval.Margin / (WidestOwnMargin * IndifferenceZone(interval.Value, by));
        if (excess > 1)
        {
            contenders.TryAdd(node, new Contender(node, lastPlace, 0, excess * excess));
        }
    }

    /// <summary>The gap within which a node ties. It shrinks no further for a chance too small to matter.</summary>
    private double IndifferenceZone(double value, RankBy by) =>
        tolerance * Math.Max(value, by == RankBy.Endemic ? Endemicity.RealChance : 0);

    /// <summary>The other nodes, less those whose interval lies wholly below every leader's.</summary>
    private List<int> Challengers(int[] leaders)
    {
        var by = leaders.All(node => MeasureFor(node, node) == RankBy.Size) ? RankBy.Size : rankedBy;
        var lowest = leaders.Min(node => IntervalOf(node, by).Low);
        bool IsBehind(int node) => IntervalOf(node, by).High < lowest;
        return [.. Enumerable.Range(0, nodes.Count).Where(node => !IsBehind(node)).Except(leaders)];
    }

    private Standing StandingAt(int place, int[] leaders, List<int> challengers)
    {
        var standing = Compare(place, leaders[place], leaders[place + 1], isNext: true);
        foreach (var other in leaders.Skip(place + 2).Concat(challengers))
        {
            if (Compare(place, leaders[place], other, isNext: false) == Standing.Open)
            {
                standing = Standing.Open;
            }
        }

        return standing;
    }

    // Newcombe's interval for a difference adds, in quadrature, the two margins that face each other. Where a value
    // or a margin is NaN, both tests fail and the place stays open.
    private Standing Compare(int place, int first, int second, bool isNext)
    {
        var by = MeasureFor(first, second);
        var upper = IntervalOf(first, by);
        var lower = IntervalOf(second, by);
        var gap = upper.Value - lower.Value;
        var zone = IndifferenceZone(upper.Value, by);
        var belowGap = InQuadrature(upper.Below, lower.Above);
        var aboveGap = InQuadrature(upper.Above, lower.Below);
        if (gap + (isNext ? 0 : zone) > belowGap)
        {
            return Standing.Ahead;
        }

        if (gap + aboveGap <= zone && belowGap - gap <= zone)
        {
            return Standing.Tied;
        }

        // With a margin of half the zone, neighbours are either apart or tied, whatever their gap. A wider margin will
        // do if it is below the gap less one standard error.
        var enough = isNext ? Math.Max(zone / 2, gap - belowGap / z) : zone;
        void AskForRuns(int node, double own, double rival)
        {
            if (own < NegligibleMargin * rival)
            {
                return;
            }

            // Variance falls as 1/runs, and each of the two nodes may have half of enough².
            var factor = 2 * own * own / (enough * enough);
            contenders[node] = contenders.TryGetValue(node, out var known)
                ? known with { Factor = Math.Max(known.Factor, factor) }
                : new Contender(node, place, gap / belowGap, factor);
        }

        AskForRuns(first, upper.Margin, lower.Margin);
        AskForRuns(second, lower.Margin, upper.Margin);
        return Standing.Open;
    }

    /// <summary>Two nodes that never became endemic are compared by size, as in <see cref="Ranking"/>.</summary>
    private RankBy MeasureFor(int first, int second) =>
        rankedBy == RankBy.Endemic && nodes[first].B == 1 && nodes[second].B == 1 ? RankBy.Size : rankedBy;

    private static double InQuadrature(double one, double other) => Math.Sqrt(one * one + other * other);

    private Interval IntervalOf(int index, RankBy by)
    {
        var node = nodes[index];
        if (by == RankBy.Endemic)
        {
            var below = (node.BHigh - node.B) * z / NodeEstimate.Z;
            var above = (node.B - node.BLow) * z / NodeEstimate.Z;
            return new(1 - node.B, below, above);
        }

        var mean = node.MeanBy(by);
        var margin = z * mean.Error ?? double.NaN;
        return new(mean.Value ?? double.NaN, margin, margin);
    }

    /// <summary>A value with its margins of z standard errors to either side.</summary>
    private readonly record struct Interval(double Value, double Below, double Above)
    {
        public double Low => Value - Below;

        public double High => Value + Above;

        public double Margin => Math.Max(Below, Above);
    }
}

/// <summary>A node that needs more runs.</summary>
/// <param name="Node">Its number.</param>
/// <param name="Place">The first place that it keeps open, from 0.</param>
/// <param name="Gap">The gap there, over the margin that would decide it.</param>
/// <param name="Factor">How many times its present runs should be enough. NaN if it has no error yet.</param>
internal readonly record struct Contender(int Node, int Place, double Gap, double Factor);
