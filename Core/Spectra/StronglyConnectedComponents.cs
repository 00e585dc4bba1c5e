using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The strongly connected parts of a directed network, by Tarjan's search with a stack of its own.</summary>
/// <remarks>Parts are numbered downstream first: no arc leads to a part with a higher number.</remarks>
internal sealed class StronglyConnectedComponents
{
    private readonly int[] members;
    private readonly List<int> starts = [0];
    private readonly int[] rank;
    private readonly int[] open;
    private readonly (int Node, int Arc, int Low)[] path;

    /// <summary>Room for <see cref="Find"/> on any number of networks of up to so many nodes.</summary>
    public StronglyConnectedComponents(int mostNodes) =>
        (PartOf, members, rank, open, path) = (
            new int[mostNodes],
            new int[mostNodes],
            new int[mostNodes],
            new int[mostNodes],
            new (int, int, int)[mostNodes]
        );

    public StronglyConnectedComponents(int[] offsets, int[] targets, CancellationToken cancellation = default)
        : this(offsets.Length - 1) => Find(offsets, targets, cancellation);

    public int Count => starts.Count - 1;

    /// <summary>The part of each node.</summary>
    public int[] PartOf { get; }

    /// <summary>Takes compressed sparse rows of out-arcs, which need not be sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<int> offsets, int[] targets, CancellationToken cancellation = default)
    {
        // A node's rank is its height on the stack of open nodes: 0 before it is met, and Closed once it has a part.
        const int Closed = int.MaxValue;
        var size = offsets.Length - 1;
        Array.Clear(rank, 0, size);
        starts.RemoveRange(1, Count);
        for (int root = 0, height = 0, placed = 0; root < size; root++)
        {
            if (rank[root] != 0)
            {
                continue;
            }

            open[height++] = root;
            path[0] = (root, offsets[root], rank[root] = height);
            for (var depth = 0; depth >= 0;)
            {
                cancellation.ThrowIfCancellationRequested();
                var (node, arc, low) = path[depth];
                var end = offsets[node + 1];
                for (; arc < end && rank[targets[arc]] != 0; arc++)
                {
                    low = Math.Min(low, rank[targets[arc]]);
                }

                if (arc < end)
                {
                    var next = open[height++] = targets[arc];
                    path[depth] = (node, arc + 1, low);
                    path[++depth] = (next, offsets[next], rank[next] = height);
                }
                else if (low < rank[node])
                {
                    depth--;
                    path[depth].Low = Math.Min(path[depth].Low, low);
                }
                else
                {
                    while (height >= low)
                    {
                        var member = members[placed++] = open[--height];
                        (rank[member], PartOf[member]) = (Closed, Count);
                    }

                    starts.Add(placed);
                    depth--;
                }
            }
        }
    }

    /// <summary>The nodes of a part, the last met first, so that most arcs lead to an earlier one.</summary>
    public ReadOnlySpan<int> Nodes(int part) => members.AsSpan(starts[part], starts[part + 1] - starts[part]);

    /// <summary>Each part with a cycle, downstream first: its nodes in order, and the arcs among them.</summary>
    public IEnumerable<(int[] Nodes, Adjacency Matrix)> WithCycles(Adjacency whole)
    {
        var rowOf = new int[PartOf.Length];
        for (var part = 0; part < Count; part++)
        {
            if (Nodes(part).Length > 1)
            {
                var nodes = Nodes(part).ToArray();
                Array.Sort(nodes);
                yield return (nodes, Count == 1 ? whole : Extract(whole, nodes, rowOf));
            }
        }
    }

    private Adjacency Extract(Adjacency whole, int[] nodes, int[] rowOf)
    {
        var offsets = new int[nodes.Length + 1];
        var arcs = new List<int>();
        foreach (var (row, node) in nodes.Index())
        {
            rowOf[node] = row;
            for (var arc = whole.Offsets[node]; arc < whole.Offsets[node + 1]; arc++)
            {
                if (PartOf[whole.Targets[arc]] == PartOf[node])
                {
                    arcs.Add(arc);
                }
            }

            offsets[row + 1] = arcs.Count;
        }

        return new Adjacency(
            offsets,
            [.. arcs.Select(arc => rowOf[whole.Targets[arc]])],
            whole.Values is { } values ? [.. arcs.Select(arc => values[arc])] : null
        );
    }
}
