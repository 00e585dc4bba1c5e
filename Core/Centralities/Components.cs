using System.Runtime.CompilerServices;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>The connected components of an undirected network. An isolated node is a component.</summary>
internal sealed class Components(Network network, CancellationToken cancellation)
{
    /// <summary>Each component is known by its first node.</summary>
    private readonly int[] firstOf = Search(network, cancellation);

    public int Count => firstOf.Index().Count(node => node.Index == node.Item);

    /// <summary>The number of nodes in the largest component.</summary>
    public int LargestSize => firstOf.CountBy(first => first).Max(component => component.Value);

    /// <summary>Each component that has an edge, as its own matrix and the node that each row stands for.</summary>
    /// <remarks>
    /// Rows go by falling degree. Loops over neighbours then have predictable lengths, and the hubs, where most arcs
    /// end, share cache lines.
    /// </remarks>
    public IEnumerable<(int[] Nodes, Adjacency Matrix)> WithEdges()
    {
        var all = Enumerable.Range(0, network.NodeCount).ToArray();
        var maxDegree = all.Max(network.Degree);
        var byDegree = CountingSort.By(all, Array.ConvertAll(all, node => maxDegree - network.Degree(node)));
        var grouped = CountingSort.By(byDegree, firstOf);
        var cursors = new int[network.NodeCount];
        for (int start = 0, end = 0; start < grouped.Length; start = end)
        {
            end = Array.FindIndex(grouped, start, node => firstOf[node] != firstOf[grouped[start]]);
            end = end < 0 ? grouped.Length : end;
            if (end - start > 1)
            {
                var nodes = grouped[start..end];
                yield return (nodes, Extract(nodes, cursors));
            }
        }
    }

    // Breadth-first search, which stops as soon as every node has been met.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Search(Network network, CancellationToken cancellation)
    {
        var firstOf = Enumerable.Repeat(-1, network.NodeCount).ToArray();
        var queue = new int[network.NodeCount];
        for (int head = 0, tail = 0, first = 0; tail < queue.Length; head++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (head == tail)
            {
                first = Array.IndexOf(firstOf, -1, first);
                firstOf[first] = first;
                queue[tail++] = first;
            }

            foreach (var neighbour in network.Neighbours(queue[head]))
            {
                if (firstOf[neighbour] < 0)
                {
                    firstOf[neighbour] = first;
                    queue[tail++] = neighbour;
                }
            }
        }

        return firstOf;
    }

    // Writing each row's number into its neighbours' rows, in order, leaves every row sorted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Adjacency Extract(int[] nodes, int[] cursors)
    {
        var offsets = new int[nodes.Length + 1];
        for (var row = 0; row < nodes.Length; row++)
        {
            cursors[nodes[row]] = offsets[row];
            offsets[row + 1] = offsets[row] + network.Degree(nodes[row]);
        }

        var targets = new int[offsets[^1]];
        for (var row = 0; row < nodes.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var neighbour in network.Neighbours(nodes[row]))
            {
                targets[cursors[neighbour]++] = row;
            }
        }

        return new Adjacency(offsets, targets);
    }
}
