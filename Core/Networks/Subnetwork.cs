namespace Spreaders.Core.Networks;

/// <summary>Makes a network with some of the arcs, or some of the nodes, of another.</summary>
internal static class Subnetwork
{
    /// <summary>Keeps the arcs that pass a test, which must be symmetric unless the result is directed.</summary>
    public static Network Of(Network network, bool isDirected, Func<int, int, bool> keepsArc) =>
        Of(network, isDirected, network.IsWeighted, (node, arc) => keepsArc(node, network.Targets[arc]));

    /// <summary>The same, where the test is given an arc's source and its index, and weights may be dropped.</summary>
    public static Network Of(Network network, bool isDirected, bool keepsWeights, Func<int, int, bool> keepsArcAt)
    {
        var offsets = new int[network.NodeCount + 1];
        var targets = new int[CountKept(network, keepsArcAt)];
        var weights = keepsWeights ? new double[targets.Length] : null;
        var kept = 0;
        for (var node = 0; node < network.NodeCount; node++)
        {
            for (var arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                if (keepsArcAt(node, arc))
                {
                    weights?[kept] = network.Weights![arc];
                    targets[kept++] = network.Targets[arc];
                }
            }

            offsets[node + 1] = kept;
        }

        return new Network(offsets, targets, network.Labels, weights, isDirected);
    }

    /// <summary>Drops some nodes and their arcs. The others keep their labels and order, and are renumbered.</summary>
    public static Network Without(Network network, IEnumerable<int> dropped)
    {
        var isDropped = new bool[network.NodeCount];
        foreach (var node in dropped)
        {
            isDropped[node] = true;
        }

        int[] kept = [.. Enumerable.Range(0, network.NodeCount).Where(node => !isDropped[node])];
        var newNumber = new int[network.NodeCount];
        foreach (var (number, node) in kept.Index())
        {
            newNumber[node] = number;
        }

        var cut = Of(network, network.IsDirected, (from, to) => !isDropped[from] && !isDropped[to]);
        var (numbers, texts) = network.Labels;
        var labels = new NodeLabels(
            [.. numbers.Where((_, place) => !isDropped[place])],
            [.. texts.Where((_, place) => !isDropped[numbers.Length + place])]
        );
        int[] offsets = [.. kept.Select(node => cut.Offsets[node]), cut.Targets.Length];
        var targets = Array.ConvertAll(cut.Targets, node => newNumber[node]);
        return new Network(offsets, targets, labels, cut.Weights, network.IsDirected);
    }

    // Counting first saves a copy of all the arcs, which on a large network would be the peak of memory.
    private static int CountKept(Network network, Func<int, int, bool> keepsArcAt)
    {
        int KeptFrom(int node) =>
            Enumerable.Range(network.Offsets[node], network.Degree(node)).Count(arc => keepsArcAt(node, arc));
        return Enumerable.Range(0, network.NodeCount).Sum(KeptFrom);
    }
}
