using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit;

/// <summary>Small networks with known answers. Node n has the label n.</summary>
internal static class Graphs
{
    public static Network Of(int nodes, params IEnumerable<(int From, int To)> edges)
    {
        var builder = new NetworkBuilder();
        var handles = Enumerable.Range(0, nodes).Select(node => builder.Node(node)).ToArray();
        foreach (var (from, to) in edges)
        {
            builder.AddEdge(handles[from], handles[to]);
        }

        return builder.Build();
    }

    public static Network Path(int nodes) => Of(nodes, Enumerable.Range(1, nodes - 1).Select(node => (node - 1, node)));

    public static Network Ring(int nodes) =>
        Of(nodes, Enumerable.Range(0, nodes).Select(node => (node, (node + 1) % nodes)));

    public static Network Star(int leaves) => Of(leaves + 1, Enumerable.Range(1, leaves).Select(leaf => (0, leaf)));

    public static Network Complete(int nodes) => Of(nodes, Pairs(nodes));

    /// <summary>Each pair is joined with the given probability; 0 and 1 always are, so there is an edge.</summary>
    public static Network Random(int nodes, double density, int seed)
    {
        var random = new Random(seed);
        return Of(nodes, Pairs(nodes).Where(_ => random.NextDouble() < density).Append((0, 1)));
    }

    private static IEnumerable<(int, int)> Pairs(int nodes) =>
        Enumerable.Range(0, nodes).SelectMany(to => Enumerable.Range(0, to).Select(from => (from, to)));

    public static Network RandomCyclic(int seed, bool weighted, bool directed)
    {
        // A cycle through all five nodes, and half of the other arcs.
        var random = new Random(seed);
        var arcs = (
            from one in Enumerable.Range(0, 5)
            from other in Enumerable.Range(0, 5)
            where
                other == (one + 1) % 5
                || (one != other && (directed || other > one + 1) && (one, other) != (0, 4) && random.Next(2) == 0)
            select ($"{one}", $"{other}", 0.1 + 2.9 * random.NextDouble() * random.NextDouble())
        ).ToList();
        return weighted
            ? Network.FromEdges(arcs, directed)
            : Network.FromEdges(arcs.Select(arc => (arc.Item1, arc.Item2)), directed);
    }
}
