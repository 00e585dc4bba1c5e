using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>The k-core index: the largest k for which a node is in a subnetwork with all degrees at least k.</summary>
/// <remarks>
/// For k = 0, 1, … the nodes whose degree has fallen to k are peeled off. A node is looked at once for each k up to its
/// own, so the time is linear in the arcs. With directions the degree counts the arcs that leave a node, so a removal
/// lowers it for the nodes that lead there.
/// </remarks>
internal static class KCores
{
    public static double[] Of(Network network, CancellationToken cancellation)
    {
        var arcs = new Adjacency(network.Offsets, network.Targets);
        var sources = network.IsDirected ? arcs.Transposed() : arcs;
        var remaining = Enumerable.Range(0, network.NodeCount).ToList();
        int[] degree = [.. remaining.Select(network.Degree)];
        for (var k = 0; remaining.Count > 0; k++)
        {
            var peeling = new Stack<int>(remaining.Where(node => degree[node] == k));
            while (peeling.TryPop(out var node))
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var source in sources.Neighbours(node))
                {
                    if (degree[source] == k + 1)
                    {
                        peeling.Push(source);
                    }

                    degree[source] -= degree[source] > k ? 1 : 0;
                }
            }

            remaining.RemoveAll(node => degree[node] == k);
        }

        return Array.ConvertAll(degree, core => (double)core);
    }
}
