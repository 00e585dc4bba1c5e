using Spreaders.Core.Networks;

namespace Spreaders.Core.Estimates;

/// <summary>Orders nodes by a score.</summary>
internal static class Ranking
{
    /// <summary>The measure that a choice comes to, given the share of avalanches that are finite.</summary>
    public static RankBy Resolve(RankBy by, double meanB) =>
        by != RankBy.Auto ? by
        : meanB <= 0.99 ? RankBy.Endemic
        : RankBy.Size;

    /// <summary>
    /// The nodes from the highest score down, ties to the higher degree and then the earlier label. A NaN score
    /// comes first: it belongs to a node whose every avalanche was infinite, larger and longer than any finite mean.
    /// </summary>
    public static int[] Order(Network network, ReadOnlySpan<double> scores)
    {
        var keys = new double[scores.Length];
        var ties = new long[scores.Length];
        for (var node = 0; node < keys.Length; node++)
        {
            keys[node] = double.IsNaN(scores[node]) ? double.NegativeInfinity : -scores[node];
            ties[node] = ((long)-network.Degree(node) << 32) + node;
        }

        Array.Sort(keys, ties);
        for (int first = 0, end = 1; first < keys.Length; first = end++)
        {
            while (end < keys.Length && keys[end] == keys[first])
            {
                end++;
            }

            Array.Sort(ties, first, end - first);
        }

        return Array.ConvertAll(ties, tie => (int)tie);
    }
}
