using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Reports;

/// <summary>
/// Chooses the nodes that the report draws: all of a small network, or else the leaders and rings of nodes around
/// them. The choice is the same at every p, so that a reader can watch influence move.
/// </summary>
internal sealed class DrawnNodes(Network network)
{
    /// <summary>More nodes show more of the network, and make each harder to see.</summary>
    private const int MostWhole = 250;
    private const int NodesInAPart = 150;

    /// <summary>Leaders that change with p may be many, and still need surroundings.</summary>
    private const int FewestAround = 80;

    private readonly List<(int Point, RankBy Measure, int[] Leaders, int[] Ranks, float[] Values)> views = [];

    /// <summary>Keeps eight bytes a node, since the leaders of the later values of p are not yet known.</summary>
    public void Add(int point, IReadOnlyList<int> order, RankBy measure, Func<int, double?> value)
    {
        var ranks = new int[order.Count];
        var values = new float[order.Count];
        foreach (var (place, node) in order.Index())
        {
            ranks[node] = place + 1;
            values[node] = (float)(value(node) ?? double.NaN);
        }

        views.Add((point, measure, [.. order.Take(Ranking.Leaders)], ranks, values));
    }

    /// <summary>Forgets the views of all other values of p, which bounds the memory of a long sweep.</summary>
    public void KeepOnly(IReadOnlySet<int> points) => views.RemoveAll(view => !points.Contains(view.Point));

    public DrawnNetwork Choose()
    {
        int[] leaders = [.. views.SelectMany(view => view.Leaders).Distinct().Order()];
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
        var drawnViews =
            from view in views
            let values = nodes.Select(node => (float?)Numbers.Finite(view.Values[node]))
            select new DrawnView(view.Point, view.Measure, [.. nodes.Select(node => view.Ranks[node])], [.. values]);
        var drawn = nodes.Select(at => new DrawnNode(network.Label(at), network.Degree(at), network.Strength(at)));
        return new([.. drawn], [.. links], [.. drawnViews], part);
    }

    /// <summary>Adds whole rings while they fit, and then a sample of the next.</summary>
    private DrawnPart Grow(SortedSet<int> chosen, int[] leaders)
    {
        var most = Math.Max(NodesInAPart, leaders.Length + FewestAround);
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
    /// Without, each node's neighbours stand together, in order of influence.
    /// </summary>
    private int[] Ring(int[] inner, SortedSet<int> chosen)
    {
        var all = inner.SelectMany(node =>
            network.Neighbours(node).ToArray()
                .Where(neighbour => !chosen.Contains(neighbour))
                .OrderByDescending(neighbour => network.IsWeighted ? network.Weight(node, neighbour) : 1)
                .ThenBy(neighbour => views.Min(view => view.Ranks[neighbour]))
                .Index()
        );
        return [.. (network.IsWeighted ? all.OrderBy(one => one.Index) : all).Select(one => one.Item).Distinct()];
    }
}
