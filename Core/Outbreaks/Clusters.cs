using System.Runtime.CompilerServices;

namespace Spreaders.Core.Outbreaks;

/// <summary>Reach along two-way arcs: the components of bond percolation, by union and find on the nodes that they touch.</summary>
internal sealed unsafe class Clusters(int nodes) : Reach
{
    /// <summary>Minus the size at a root. Between samples every node is alone.</summary>
    private readonly int[] parents = [.. Enumerable.Repeat(-1, nodes)];

    private readonly (int Node, int Size)[] touched = new (int, int)[nodes + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<(int Node, int Size)> Of(ReadOnlySpan<(int From, int To)> arcs)
    {
        var count = 0;
        fixed (int* parent = parents)
        fixed ((int Node, int Size)* met = touched)
        {
            foreach (var (from, to) in arcs)
            {
                met[count].Node = from;
                count += Unsafe.BitCast<bool, byte>(parent[from] == -1);
                met[count].Node = to;
                count += Unsafe.BitCast<bool, byte>(parent[to] == -1);
                var one = Root(parent, from);
                var other = Root(parent, to);
                if (one != other)
                {
                    // The larger takes the smaller, chosen by a mask since it is a coin's toss.
                    var swap = (one ^ other) & ((parent[other] - parent[one]) >> 31);
                    parent[one ^ swap] = parent[one] + parent[other];
                    parent[other ^ swap] = one ^ swap;
                }
            }

            for (var at = 0; at < count; at++)
            {
                met[at].Size = -parent[Root(parent, met[at].Node)];
            }

            for (var at = 0; at < count; at++)
            {
                parent[met[at].Node] = -1;
            }
        }

        return touched.AsSpan(0, count);
    }

    // Most nodes are a root or next to one, so the first steps take no branch. The node then points at its root.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Root(int* parent, int node)
    {
        var root = Up(parent, Up(parent, node));
        while (parent[root] >= 0)
        {
            parent[node] = root = parent[root];
        }

        return root;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Up(int* parent, int node) => parent[node] ^ ((parent[node] ^ node) & (parent[node] >> 31));
}
