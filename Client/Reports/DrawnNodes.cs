using Spreaders.Client.Results;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Reports;

/// <summary>
/// Chooses the nodes that the report draws: all of a small network, or else the leaders and rings of nodes around
/// them. The choice is the same at every p, so that a reader can watch influence move.
/// </summary>
internal sealed class DrawnNodes(Network network)
{
    private const int MostWhole = 250;
    private const int NodesInAPart = 150;

    /// <summary>Leaders that change with p may be many, and still need surroundings.</summary>
    private const int FewestAround = 80;

    private readonly List<(int Point, RankBy Measure, int[] Ranks, float[] Values)> views = [];
    private readonly SortedSet<int> leaders = [];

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

        views.Add((point, measure, ranks, values));
        leaders.UnionWith(order.Take(Ranking.Leaders));
    }

    public DrawnNetwork Choose()
    {
        var isWhole = network.NodeCount <= MostWhole;
        var chosen = new SortedSet<int>(isWhole ? Enumerable.Range(0, network.NodeCount) : leaders);
        var part = isWhole ? null : Grow(chosen);
        int[] nodes = [.. chosen];
        var links =
            from source in nodes.Index()
            from target in nodes.Index()
            where network.IsDirected || source.Index < target.Index
            let weight = network.Weight(source.Item, target.Item)
            where weight > 0
            select new DrawnLink(source.Index, target.Index, weight);
        return new DrawnNetwork(
            [.. nodes.Select(node => new DrawnNode(network.Label(node), network.Degree(node), network.Strength(node)))],
            [.. links],
            [
                .. views.Select(view => new DrawnView(
                    view.Point,
                    view.Measure,
                    [.. nodes.Select(node => view.Ranks[node])],
                    [.. nodes.Select(node => float.IsFinite(view.Values[node]) ? view.Values[node] : (float?)null)]
                )),
            ],
            part
        );
    }

    /// <summary>Adds whole rings while they fit, and then a sample of the next.</summary>
    private DrawnPart Grow(SortedSet<int> chosen)
    {
        var most = Math.Max(NodesInAPart, leaders.Count + FewestAround);
        int[] last = [.. leaders];
        for (var distance = 0; ; distance++)
        {
            var ring = Ring(last, chosen);
            var room = most - chosen.Count;
            if (ring.Length == 0 || ring.Length > room)
            {
                // The most influential neighbours alone would be a knot of hubs, and misrepresent the surroundings.
                var sample = Enumerable
                    .Range(0, Math.Min(room, ring.Length))
                    .Select(pick => ring[network.IsWeighted ? pick : (2L * pick + 1) * ring.Length / (2 * room)]);
                chosen.UnionWith(sample);
                return new DrawnPart(leaders.Count, distance, Math.Min(room, ring.Length), ring.Length);
            }

            chosen.UnionWith(last = ring);
        }
    }

    /// <summary>
    /// The new nodes that a ring can infect. With weights, each node's heaviest link comes before any node's second.
    /// Without, each node's neighbours stand together, in order of influence.
    /// </summary>
    private int[] Ring(int[] inner, SortedSet<int> chosen)
    {
        var lists = inner.Select(node =>
            network
                .Neighbours(node)
                .ToArray()
                .Where(neighbour => !chosen.Contains(neighbour))
                .OrderByDescending(neighbour => network.IsWeighted ? network.Weight(node, neighbour) : 1)
                .ThenBy(neighbour => views.Min(view => view.Ranks[neighbour]))
                .Index()
        );
        var all = lists.SelectMany(list => list);
        return [.. (network.IsWeighted ? all.OrderBy(one => one.Index) : all).Select(one => one.Item).Distinct()];
    }
}
