using System.Text.Json.Serialization;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>The first places of the ranking against the sampling noise, at 95% confidence.</summary>
/// <param name="Places">How many places are examined: ten, or one less than the nodes.</param>
/// <param name="Separated">How many of them are clearly ahead of the next. Null with one run.</param>
/// <param name="LeaderSeparated">Whether the first is.</param>
/// <param name="Contenders">Nodes further down that are not clearly behind the last of those places.</param>
internal sealed record TopRanks(
    [property: JsonPropertyName("places")] int Places,
    [property: JsonPropertyName("separated")] int? Separated,
    [property: JsonPropertyName("leader_separated")] bool? LeaderSeparated,
    [property: JsonPropertyName("contenders")] int? Contenders
)
{
    /// <summary>Tests each pair by itself, where <see cref="RankingAndSelection"/> tests all places together.</summary>
    public static TopRanks Of(SimulationResult result, RankBy measure)
    {
        var places = Math.Min(Ranking.Leaders, result.Nodes.Count - 1);
        if (result.Options.Runs == 1)
        {
            return new TopRanks(places, null, null, null);
        }

        // Newcombe's interval for a difference adds the two margins that face each other. With a NaN, none is ahead.
        bool IsAhead(int first, int second)
        {
            var upper = Interval(result.Nodes[first], measure);
            var lower = Interval(result.Nodes[second], measure);
            return upper.Score - lower.Score > double.Hypot(upper.Below, lower.Above);
        }

        var order = result.Rank(measure);
        return new TopRanks(
            places,
            Enumerable.Range(0, places).Count(place => IsAhead(order[place], order[place + 1])),
            IsAhead(order[0], order[1]),
            order.Skip(places).Count(node => !IsAhead(order[places - 1], node))
        );
    }

    private static (double Score, double Below, double Above) Interval(NodeEstimate node, RankBy measure)
    {
        var score = Ranking.KeyOf(node, measure).Score;
        var margin = NodeEstimate.Z * node.MeanBy(measure).Error ?? double.NaN;
        return measure == RankBy.Endemic ? (score, node.BHigh - node.B, node.B - node.BLow) : (score, margin, margin);
    }
}
