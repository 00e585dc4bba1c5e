using System.Runtime.CompilerServices;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>The connected components of a network. An isolated node is a component.</summary>
internal sealed class Components
{
    private readonly Network network;
    private readonly int[] componentOf;
    private readonly List<int> starts = [0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Components(Network network, CancellationToken cancellation = default)
    {
        this.network = network;
        componentOf = new int[network.NodeCount];
        Array.Fill(componentOf, -1);
        var queue = new int[network.NodeCount];
        for (int root = 0, head = 0, tail = 0; tail < queue.Length; root++)
        {
            if (componentOf[root] >= 0)
            {
                continue;
            }

            var component = componentOf[queue[tail++] = root] = Count;
            for (; head < tail && tail < queue.Length; head++)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (var neighbour in network.Neighbours(queue[head]))
                {
                    if (componentOf[neighbour] < 0)
                    {
                        componentOf[queue[tail++] = neighbour] = component;
                    }
                }
            }

            LargestSize = Math.Max(LargestSize, tail - starts[^1]);
            starts.Add(tail);
        }
    }

    public int Count => starts.Count - 1;

    /// <summary>The number of nodes in the largest component.</summary>
    public int LargestSize { get; }

    /// <summary>Each component that has an edge, as its own matrix and the node that each row stands for.</summary>
    /// <remarks>
    /// Rows go by falling degree. Loops over neighbours then have predictable lengths, and the hubs, where most arcs
    /// end, share cache lines.
    /// </remarks>
    public IEnumerable<(int[] Nodes, Adjacency Matrix)> WithEdges(CancellationToken cancellation)
    {
        var all = Enumerable.Range(0, network.NodeCount).ToArray();
        var maxDegree = all.Max(network.Degree);
        var byDegree = CountingSort.By(all, Array.ConvertAll(all, node => maxDegree - network.Degree(node)));
        var grouped = CountingSort.By(byDegree, componentOf);
        var cursors = new int[network.NodeCount];
        for (var component = 0; component < Count; component++)
        {
            if (starts[component + 1] - starts[component] > 1)
            {
                var nodes = grouped[starts[component]..starts[component + 1]];
                yield return (nodes, Extract(nodes, cursors, cancellation));
            }
        }
    }

    // Writing each row's number into its neighbours' rows, in order, leaves every row sorted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Adjacency Extract(int[] nodes, int[] cursors, CancellationToken cancellation)
    {
        var offsets = new int[nodes.Length + 1];
        for (var row = 0; row < nodes.Length; row++)
        {
            offsets[row + 1] = (cursors[nodes[row]] = offsets[row]) + network.Degree(nodes[row]);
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
