using MathNet.Numerics.Distributions;
using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Estimates;

/// <summary>One look at the leading places: how each stands, and which nodes need more runs.</summary>
/// <remarks>
/// A place is settled when its node is apart from the next or within the tolerance of it, and no node further down
/// could beat it by the tolerance. A wrong statement needs a true leader to stray by z errors at some look, so z allows
/// for K of them and for ten looks: each look triples the runs, which soon leaves any gap far behind.
/// Nodes that share SIR's samples are positively correlated (Harris 1960), so their margins can only be too wide here.
/// </remarks>
internal sealed class RankingAndSelection
{
    private const double FalseAlarms = 0.05;
    private const int Looks = 10;

    /// <summary>Two independent runs then differ by less than twice the tolerance, at the same confidence.</summary>
    private const double Sharpness = 1.4;

    private readonly IReadOnlyList<NodeEstimate> nodes;
    private readonly RankBy measure;
    private readonly double tolerance;
    private readonly double z;
    private readonly Dictionary<int, RunsNeeded> needs = [];

    public RankingAndSelection(Setup setup, IReadOnlyList<NodeEstimate> nodes, RankBy measure)
    {
        var places = Math.Min(setup.Options.Top ?? Ranking.Leaders, nodes.Count - 1);
        this.nodes = nodes;
        this.measure = measure;
        tolerance = setup.Options.Tolerance;
        z = Normal.InvCDF(0, 1, 1 - FalseAlarms / (places * Looks));
        var order = Ranking.First(places + 1, setup.Network, node => Ranking.KeyOf(nodes[node], measure));
        var rivals = Rivals(order);
        Places = [.. Enumerable.Range(0, places).Select(place => Judge(place, order, rivals))];
        foreach (var node in order.Take(places))
        {
            Sharpen(node, places);
        }
    }

    public Standing[] Places { get; }

    /// <summary>The nodes whose noise keeps a place open, those of the first places first.</summary>
    public IEnumerable<RunsNeeded> Needs => needs.Values.OrderBy(need => (need.Place, need.Gap, need.Node));

    // A leader far from the others is in order at once, but its value should be good to the tolerance too.
    private void Sharpen(int node, int lastPlace)
    {
        var by = IsBySize(node, node) ? RankBy.Size : measure;
        var (value, below, above) = Of(node, by);
        var excess = Math.Max(below, above) / (Sharpness * Allowed(value, by));
        if (excess > 1)
        {
            needs.TryAdd(node, new RunsNeeded(node, lastPlace, 0, excess * excess));
        }
    }

    private double Allowed(double value, RankBy by) =>
        tolerance * Math.Max(value, by == RankBy.Endemic ? Endemicity.RealChance : 0);

    // The nodes beyond the given ones that are not plainly behind them all.
    private List<int> Rivals(int[] order)
    {
        var leaders = order.ToHashSet();
        bool IsBehind(int node, double lowest, RankBy by) => Of(node, by) is var one && one.Value + one.Above < lowest;
        double Lowest(RankBy by) => order.Min(node => Of(node, by) is var one ? one.Value - one.Below : 0);
        var lowest = Lowest(measure);
        var lowestSize = Lowest(RankBy.Size);
        var isAllBySize = order.All(node => IsBySize(node, node));
        return
        [
            .. Enumerable
                .Range(0, nodes.Count)
                .Where(node =>
                    !(isAllBySize ? IsBehind(node, lowestSize, RankBy.Size) : IsBehind(node, lowest, measure))
                )
                .Where(node => !leaders.Contains(node)),
        ];
    }

    private Standing Judge(int place, int[] order, List<int> rivals)
    {
        var standing = Compare(place, order[place], order[place + 1], isNext: true);
        foreach (var other in order.Skip(place + 2).Concat(rivals))
        {
            standing = Compare(place, order[place], other, isNext: false) == Standing.Open ? Standing.Open : standing;
        }

        return standing;
    }

    // Newcombe's interval for a difference joins the two margins that face each other. An undefined one decides nothing.
    private Standing Compare(int place, int first, int second, bool isNext)
    {
        var by = IsBySize(first, second) ? RankBy.Size : measure;
        var upper = Of(first, by);
        var lower = Of(second, by);
        var gap = upper.Value - lower.Value;
        var allowed = Allowed(upper.Value, by);
        var inward = Join(upper.Below, lower.Above);
        var outward = Join(upper.Above, lower.Below);
        if (gap + (isNext ? 0 : allowed) > inward)
        {
            return Standing.Ahead;
        }

        if (gap + outward <= allowed && inward - gap <= allowed)
        {
            return Standing.Tied;
        }

        // Whatever the true gap, half the tolerance is margin enough. More runs help little where the noise is not.
        var enough = isNext ? Math.Max(allowed / 2, gap - inward / z) : allowed;
        var mine = Math.Max(upper.Below, upper.Above);
        var theirs = Math.Max(lower.Below, lower.Above);
        foreach (
            var (node, own, other) in (ReadOnlySpan<(int, double, double)>)
                [(first, mine, theirs), (second, theirs, mine)]
        )
        {
            if (!(own < 0.6 * other))
            {
                var need = new RunsNeeded(node, place, gap / inward, 2 * own * own / (enough * enough));
                needs[node] = needs.TryGetValue(node, out var known)
                    ? known with
                    {
                        Factor = Math.Max(known.Factor, need.Factor),
                    }
                    : need;
            }
        }

        return Standing.Open;
    }

    private bool IsBySize(int first, int second) =>
        measure == RankBy.Endemic && nodes[first].B == 1 && nodes[second].B == 1;

    private static double Join(double one, double other) => Math.Sqrt(one * one + other * other);

    private (double Value, double Below, double Above) Of(int index, RankBy by)
    {
        var node = nodes[index];
        var mean = by == RankBy.Size ? node.Size : node.Duration;
        var margin = z * mean.Error ?? double.NaN;
        return by == RankBy.Endemic
            ? (1 - node.B, (node.BHigh - node.B) * z / NodeEstimate.Z, (node.B - node.BLow) * z / NodeEstimate.Z)
            : (mean.Value ?? double.NaN, margin, margin);
    }
}

/// <summary>A node that needs more runs.</summary>
/// <param name="Node">Its number.</param>
/// <param name="Place">The first place that it keeps open, from 0.</param>
/// <param name="Gap">The gap there, over the margin that would decide it.</param>
/// <param name="Factor">How many times its present runs should be enough. NaN if it has no error yet.</param>
internal readonly record struct RunsNeeded(int Node, int Place, double Gap, double Factor);
