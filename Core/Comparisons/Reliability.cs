using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>What limits the simulation itself: its cut-off and its number of runs.</summary>
internal static class Reliability
{
    private const int Places = 10;

    /// <summary>The share of all steps of finite avalanches due to those outlasting half the cut-off.</summary>
    public static double? LateShare(SimulationResult result)
    {
        var cutOff = (long)(result.Options.MaxSteps * result.TicksPerTime);
        double late = 0,
            all = 0;
        foreach (var (low, end, probability) in result.Durations.Bins())
        {
            // Within a bin, the durations up to the cut-off are taken as equally likely.
            var high = Math.Min(end, cutOff);
            double StepsFrom(long first) => first > high ? 0 : (first + high) / 2.0 * (high - first + 1);
            late += probability / (high - low + 1) * StepsFrom(Math.Max(low, cutOff / 2 + 1));
            all += probability / (high - low + 1) * StepsFrom(low);
        }

        return all > 0 ? late / all : null;
    }

    public static TopRanks TopRanks(SimulationResult result, RankBy measure)
    {
        var places = Math.Min(Places, result.Nodes.Count - 1);
        if (result.Options.Runs == 1)
        {
            return new TopRanks(places, null, null, null);
        }

        // Newcombe's interval for a difference joins the two margins that face each other. An undefined one fails.
        bool Ahead(int first, int second)
        {
            var upper = Interval(result.Nodes[first], measure);
            var lower = Interval(result.Nodes[second], measure);
            return upper.Score - lower.Score > double.Hypot(upper.Below, lower.Above);
        }

        var order = result.Rank(measure);
        return new TopRanks(
            places,
            Enumerable.Range(0, places).Count(place => Ahead(order[place], order[place + 1])),
            Ahead(order[0], order[1]),
            order.Skip(places).Count(node => !Ahead(order[places - 1], node))
        );
    }

    private static (double Score, double Below, double Above) Interval(NodeEstimate node, RankBy measure)
    {
        var mean = measure == RankBy.Size ? node.Size : node.Duration;
        var margin = NodeEstimate.Z * mean.Error ?? double.NaN;
        return measure == RankBy.Endemic
            ? (-node.B, node.BHigh - node.B, node.B - node.BLow)
            : (mean.Value ?? double.NaN, margin, margin);
    }
}
