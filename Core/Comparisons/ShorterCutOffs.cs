using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>Whether shorter cut-offs would put other nodes first by their chance of becoming endemic.</summary>
/// <remarks>
/// A node's restricted mean survival time, b·T + (1 − b)·H for a mean finite duration T and a cut-off H, is the area
/// under its survival curve. Divided by H, it is the node's chance of counting as endemic, averaged over all cut-offs
/// up to H. Each node's sums give it, so it needs no further runs.
/// </remarks>
/// <param name="Leaders">How many leading nodes were checked.</param>
/// <param name="Displaced">How many of them are clearly behind as many other nodes, and so would drop out.</param>
/// <param name="NewFirst">The label of the best node that is clearly ahead of the first, if one is.</param>
internal sealed record ShorterCutOffs(int Leaders, int Displaced, string? NewFirst)
{
    public static ShorterCutOffs Of(SimulationResult result)
    {
        var order = result.Rank(RankBy.Endemic);
        var count = Math.Min(Ranking.Leaders, order.Count);
        var times = order.Select(node => SurvivalTime(result.Nodes[node], result.Options.MaxSteps)).ToList();
        bool IsAhead(int place, int of) => times[place].Low > (1 + result.Options.Tolerance) * times[of].High;
        IEnumerable<int> PlacesAheadOf(int of) => Enumerable.Range(0, order.Count).Where(place => IsAhead(place, of));

        var displaced = Enumerable.Range(0, count).Count(place => PlacesAheadOf(place).Count() >= count);
        var rivals = PlacesAheadOf(0).OrderByDescending(place => times[place].Low);
        return new(count, displaced, rivals.Select(place => result.Network.Label(order[place])).FirstOrDefault());
    }

    // The errors of b and T are added in full, which holds however they are correlated. A node with too few finite
    // outbreaks for an error of T may have any T up to H.
    private static (double Low, double High) SurvivalTime(NodeEstimate node, double cutOff)
    {
        var duration = node.Duration.Value ?? 0;
        var errorOfB = Math.Max(node.BHigh - node.B, node.B - node.BLow) / NodeEstimate.Z;
        var error = node.B * (node.Duration.Error ?? cutOff) + (cutOff - duration) * errorOfB;
        var time = node.B * duration + (1 - node.B) * cutOff;
        return (time - SimulatedMeasure.Significant * error, time + SimulatedMeasure.Significant * error);
    }
}
