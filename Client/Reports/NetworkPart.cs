using Spreaders.Client.Results;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Reports;

/// <summary>What a report draws: all of a small network, or else some leaders and rings of nodes around them.</summary>
/// <param name="network">The whole network.</param>
/// <param name="placeOf">Orders a node's neighbours, so that a sample of them has nodes of every kind.</param>
internal sealed class NetworkPart(Network network, Func<int, int> placeOf)
{
    /// <summary>More nodes show more of the network, and make each harder to see.</summary>
    private const int MostWhole = 250;
    private const int NodesInAPart = 150;

    /// <summary>Leaders may be many, and still need surroundings: so many nodes, or half as many as they are.</summary>
    private const int FewestAround = 80;

    /// <summary>The drawn nodes by number, and their picture with no views.</summary>
    public (int[] Nodes, DrawnNetwork Drawn) Around(int[] leaders)
    {
        var isWhole = network.NodeCount <= MostWhole;
        var chosen = new SortedSet<int>(isWhole ? Enumerable.Range(0, network.NodeCount) : leaders);
        var part = isWhole ? null : Grow(chosen, leaders);
        int[] nodes = [.. chosen];
        var links =
            from source in nodes.Index()
            from target in nodes.Index()
            where network.IsDirected || source.Index < target.Index
            let weight = network.Weight(source.Item, target.Item)
            where weight > 0
            select new DrawnLink(source.Index, target.Index, weight);
        var drawn = nodes.Select(at => new DrawnNode(network.Label(at), network.Degree(at), network.Strength(at)));
        return (nodes, new DrawnNetwork([.. drawn], [.. links], Views: [], part));
    }

    /// <summary>Adds whole rings while they fit, and then a sample of the next.</summary>
    private DrawnPart Grow(SortedSet<int> chosen, int[] leaders)
    {
        var most = Math.Max(NodesInAPart, leaders.Length + Math.Max(FewestAround, leaders.Length / 2));
        var last = leaders;
        for (var distance = 0; ; distance++)
        {
            var ring = Ring(last, chosen);
            var room = most - chosen.Count;
            if (ring.Length == 0 || ring.Length > room)
            {
                // The most influential neighbours alone would be a knot of hubs, and misrepresent the surroundings.
                var count = Math.Min(room, ring.Length);
                int Pick(int pick) => ring[network.IsWeighted ? pick : (2L * pick + 1) * ring.Length / (2 * room)];
                chosen.UnionWith(Enumerable.Range(0, count).Select(Pick));
                return new DrawnPart(leaders.Length, distance, count, ring.Length);
            }

            chosen.UnionWith(ring);
            last = ring;
        }
    }

    /// <summary>
    /// The new nodes that a ring can infect. With weights, each node's heaviest link comes before any node's second.
    /// Without, each node's neighbours stand together, in the order of their places.
    /// </summary>
    private int[] Ring(int[] inner, SortedSet<int> chosen)
    {
        var all = inner.SelectMany(node =>
            network.Neighbours(node).ToArray()
                .Where(neighbour => !chosen.Contains(neighbour))
                .OrderByDescending(neighbour => network.IsWeighted ? network.Weight(node, neighbour) : 1)
                .ThenBy(placeOf)
                .Index()
        );
        return [.. (network.IsWeighted ? all.OrderBy(one => one.Index) : all).Select(one => one.Item).Distinct()];
    }
}
