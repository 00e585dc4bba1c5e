using System.Runtime.CompilerServices;

namespace Spreaders.Core.Sir;

/// <summary>Reach along two-way arcs: the clusters of bond percolation, by union-find.</summary>
internal sealed unsafe class Clusters(int nodes) : Reach
{
    /// <summary>Each node's parent, or minus its cluster's size at a root. Between samples all are alone.</summary>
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
                // An end is listed when it is first met, which is while it is still alone.
                met[count].Node = from;
                count += Unsafe.BitCast<bool, byte>(parent[from] == -1);
                met[count].Node = to;
                count += Unsafe.BitCast<bool, byte>(parent[to] == -1);
                var one = Root(parent, from);
                var other = Root(parent, to);
                if (one != other)
                {
                    // Union by size. A mask picks the larger, since a branch would be mispredicted half the time.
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

    // Most nodes are a root or next to one, so two steps take no branch. A node further away is linked to its root.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Root(int* parent, int node)
    {
        var root = Up(parent, Up(parent, node));
        while (parent[root] >= 0)
        {
            root = parent[root];
            parent[node] = root;
        }

        return root;
    }

    /// <summary>The node's parent, or the node itself if it is a root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Up(int* parent, int node) => parent[node] ^ ((parent[node] ^ node) & (parent[node] >> 31));
}
