using Spreaders.Core.Networks;

namespace Spreaders.Core.Estimates;

/// <summary>Orders nodes by a score. Ties go to a second score, the higher degree, and the earlier label.</summary>
/// <remarks>A NaN comes first: all avalanches of that node were infinite, so larger and longer than any mean.</remarks>
internal static class Ranking
{
    /// <summary>The leading places that are shown and judged, unless the user asks for another number.</summary>
    public const int Leaders = 10;

    /// <summary>Nodes that tie in 1 − b are ordered by size.</summary>
    public static (double Score, double Second) KeyOf(in NodeEstimate node, RankBy by) =>
        by == RankBy.Endemic ? (-node.B, node.Size.Value ?? double.NaN) : (node.MeanBy(by).Value ?? double.NaN, 0);

    public static int[] Order(Network network, Func<int, (double Score, double Second)> keyOf)
    {
        var places = new Place[network.NodeCount];
        for (var node = 0; node < places.Length; node++)
        {
            places[node] = new Place(network, node, keyOf(node));
        }

        Array.Sort(places);
        return Array.ConvertAll(places, place => place.Node);
    }

    /// <summary>The start of <see cref="Order"/>, without sorting the rest.</summary>
    public static int[] First(int count, Network network, Func<int, (double Score, double Second)> keyOf)
    {
        var kept = new PriorityQueue<Place, Place>(Comparer<Place>.Create((one, other) => other.CompareTo(one)));
        for (var node = 0; node < network.NodeCount; node++)
        {
            var place = new Place(network, node, keyOf(node));
            if (kept.Count < count)
            {
                kept.Enqueue(place, place);
            }
            else
            {
                kept.EnqueueDequeue(place, place);
            }
        }

        return [.. kept.UnorderedItems.Select(item => item.Element).Order().Select(place => place.Node)];
    }

    // Keys are negated, so that an ascending sort puts the best first. CompareTo puts a NaN before any number.
    private readonly struct Place(Network network, int node, (double Score, double Second) key) : IComparable<Place>
    {
        private readonly double score = -key.Score;
        private readonly double second = -key.Second;
        private readonly long degreeThenNode = ((long)-network.Degree(node) << 32) + node;

        public int Node => (int)degreeThenNode;

        public int CompareTo(Place other)
        {
            var order = score.CompareTo(other.score);
            order = order != 0 ? order : second.CompareTo(other.second);
            return order != 0 ? order : degreeThenNode.CompareTo(other.degreeThenNode);
        }
    }
}
