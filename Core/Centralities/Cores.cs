using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>The k-core index: the largest k for which a node is in a subnetwork with all degrees at least k.</summary>
/// <remarks>
/// Batagelj and Zaversnik's peeling, in linear time: always remove a node of least remaining degree. With directions
/// the degree counts the arcs that leave a node, so a removal lowers it for the nodes that lead there.
/// </remarks>
internal static class Cores
{
    public static double[] Of(Network network, CancellationToken cancellation)
    {
        var arcs = new Adjacency(network.Offsets, network.Targets);
        var sources = network.IsDirected ? arcs.Transposed() : arcs;
        var all = Enumerable.Range(0, network.NodeCount).ToArray();
        var degree = Array.ConvertAll(all, network.Degree);
        var order = CountingSort.By(all, degree);
        var place = new int[order.Length];

        // The nodes not yet removed stay sorted by degree, and those of degree k start at first[k].
        var first = new int[degree.Max() + 1];
        for (int at = 0, k = 0; at < order.Length; at++)
        {
            place[order[at]] = at;
            while (k <= degree[order[at]])
            {
                first[k++] = at;
            }
        }

        for (var at = 0; at < order.Length; at++)
        {
            cancellation.ThrowIfCancellationRequested();
            var node = order[at];
            foreach (var neighbour in sources.Neighbours(node))
            {
                if (degree[neighbour] > degree[node])
                {
                    var front = first[degree[neighbour]--]++;
                    var displaced = order[front];
                    var hole = place[neighbour];
                    order[hole] = displaced;
                    place[displaced] = hole;
                    order[front] = neighbour;
                    place[neighbour] = front;
                }
            }
        }

        return Array.ConvertAll(degree, core => (double)core);
    }
}
