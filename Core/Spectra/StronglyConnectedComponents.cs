using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The strongly connected components of a directed network, by Tarjan's search without recursion.</summary>
/// <remarks>
/// Components are numbered downstream first: no arc leads to a component with a higher number. One instance can
/// <see cref="Find"/> those of any number of networks of up to so many nodes.
/// </remarks>
internal sealed class StronglyConnectedComponents(int mostNodes)
{
    /// <summary>Component c has the members from starts[c] up to starts[c + 1].</summary>
    private readonly int[] members = new int[mostNodes];
    private readonly List<int> starts = [0];

    /// <summary>Tarjan's stack, of the nodes that have been met and have no component yet.</summary>
    private readonly int[] stack = new int[mostNodes];

    /// <summary>A node's height on that stack: 0 before it is met, and int.MaxValue once it has a component.</summary>
    private readonly int[] rank = new int[mostNodes];

    /// <summary>The search's path: each node, its next arc, and the lowest rank that it is known to reach.</summary>
    private readonly (int Node, int Arc, int Low)[] path = new (int, int, int)[mostNodes];

    /// <summary>Each node's row in the <see cref="Submatrix"/> of its component.</summary>
    private int[]? rowOf;

    public StronglyConnectedComponents(int[] offsets, int[] targets, CancellationToken cancellation = default)
        : this(offsets.Length - 1) => Find(offsets, targets, cancellation);

    public int Count => starts.Count - 1;

    /// <summary>The component of each node.</summary>
    public int[] ComponentOf { get; } = new int[mostNodes];

    /// <summary>Takes compressed sparse rows of out-arcs, which need not be sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<int> offsets, int[] targets, CancellationToken cancellation = default)
    {
        var size = offsets.Length - 1;
        Array.Clear(rank, 0, size);
        starts.RemoveRange(1, Count);
        for (int root = 0, height = 0, placed = 0; root < size; root++)
        {
            if (rank[root] != 0)
            {
                continue;
            }

            stack[height++] = root;
            rank[root] = height;
            path[0] = (root, offsets[root], height);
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
                    var next = targets[arc];
                    stack[height++] = next;
                    rank[next] = height;
                    path[depth] = (node, arc + 1, low);
                    path[++depth] = (next, offsets[next], height);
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
                        var member = stack[--height];
                        members[placed++] = member;
                        rank[member] = int.MaxValue;
                        ComponentOf[member] = Count;
                    }

                    starts.Add(placed);
                    depth--;
                }
            }
        }
    }

    /// <summary>The nodes of a component, the last met first, so that most arcs lead to an earlier one.</summary>
    public ReadOnlySpan<int> Nodes(int component) =>
        members.AsSpan(starts[component], starts[component + 1] - starts[component]);

    /// <summary>Each component with a cycle, downstream first: its nodes in order, and the arcs among them.</summary>
    public IEnumerable<(int[] Nodes, Adjacency Matrix)> WithCycles(Adjacency whole)
    {
        foreach (var component in Enumerable.Range(0, Count).Where(component => Nodes(component).Length > 1))
        {
            var nodes = Nodes(component).ToArray();
            Array.Sort(nodes);
            yield return (nodes, Count == 1 ? whole : Submatrix(whole, nodes));
        }
    }

    /// <summary>The arcs among the nodes of one component. Each row is sorted only if the nodes are.</summary>
    public Adjacency Submatrix(Adjacency whole, int[] nodes)
    {
        rowOf ??= new int[ComponentOf.Length];
        foreach (var (row, node) in nodes.Index())
        {
            rowOf[node] = row;
        }

        var rows = whole.Submatrix(nodes, (row, arc) => ComponentOf[whole.Targets[arc]] == ComponentOf[nodes[row]]);
        return rows with { Targets = Array.ConvertAll(rows.Targets, target => rowOf[target]) };
    }
}
