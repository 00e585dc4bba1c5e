using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Spreaders.Core.Spectra;

/// <summary>The spectral radius of a thin or small network, by bisection with sparse Gaussian elimination.</summary>
/// <remarks>
/// σ is above ρ exactly if every pivot of σ − A is positive. That needs no spectral gap, and holds for any directions
/// and weights. Removing node k adds a_ik a_kj / (σ − a_kk) to each a_ij. Nodes are numbered in the order of removal,
/// and a link joins a node to a later one, with an entry for each direction.
/// </remarks>
internal sealed class Elimination
{
    private const double Tolerance = 1e-14;

    private readonly int[] starts;
    private readonly int[] later;

    /// <summary>For each pair of a node's links in turn, the link between their far ends.</summary>
    private readonly int[] bridges;
    private readonly (WideFloat Out, WideFloat In)[] original,
        links;
    private readonly double[] loops;

    private Elimination(Adjacency matrix, int[] place, int[] starts, int[] later, long pairs)
    {
        this.starts = starts;
        this.later = later;
        bridges = new int[pairs];
        original = new (WideFloat, WideFloat)[later.Length];
        links = new (WideFloat, WideFloat)[later.Length];
        loops = new double[matrix.Size];
        int Link(int from, int to) => Array.BinarySearch(later, starts[from], starts[from + 1] - starts[from], to);
        for (int node = 0, pair = 0; node < matrix.Size; node++)
        {
            for (var arc = matrix.Offsets[node]; arc < matrix.Offsets[node + 1]; arc++)
            {
                var from = place[node];
                var to = place[matrix.Targets[arc]];
                ref var link = ref original[Link(Math.Min(from, to), Math.Max(from, to))];
                (from < to ? ref link.Out : ref link.In) = new WideFloat(matrix.Value(arc));
            }

            for (var one = starts[node]; one < starts[node + 1]; one++)
            {
                for (var other = one + 1; other < starts[node + 1]; other++)
                {
                    bridges[pair++] = Link(later[one], later[other]);
                }
            }
        }
    }

    /// <summary>Null if removing the nodes would join too many of the others.</summary>
    public static Elimination? IfCheap(Adjacency matrix, Adjacency transposed, CancellationToken cancellation)
    {
        var order = Order(matrix, transposed);
        var place = new int[order.Length];
        for (var at = 0; at < order.Length; at++)
        {
            place[order[at]] = at;
        }

        // A node inherits the links of each earlier node whose first link leads to it: its children, counted from 1.
        var starts = new int[order.Length + 1];
        var later = new List<int>();
        var pairs = 0L;
        var firstChild = new int[order.Length];
        var sibling = new int[order.Length];
        var linkedTo = new int[order.Length];
        for (var node = 0; node < order.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            void Join(int other)
            {
                if (other > node && linkedTo[other] != node + 1)
                {
                    linkedTo[other] = node + 1;
                    later.Add(other);
                }
            }

            foreach (var side in (ReadOnlySpan<Adjacency>)[matrix, transposed])
            {
                foreach (var neighbour in side.Neighbours(order[node]))
                {
                    Join(place[neighbour]);
                }
            }

            for (var child = firstChild[node]; child > 0; child = sibling[child - 1])
            {
                for (var link = starts[child - 1]; link < starts[child]; link++)
                {
                    Join(later[link]);
                }
            }

            var own = CollectionsMarshal.AsSpan(later)[starts[node]..];
            own.Sort();
            starts[node + 1] = later.Count;
            if ((pairs += (long)own.Length * (own.Length - 1) / 2) > 5_000_000 + order.Length)
            {
                return null;
            }

            if (own is [var parent, ..])
            {
                sibling[node] = firstChild[parent];
                firstChild[parent] = node + 1;
            }
        }

        return new Elimination(matrix, place, starts, [.. later], pairs);
    }

    /// <summary>Narrows a range that holds ρ.</summary>
    public Radius Bisect(double low, double high, CancellationToken cancellation)
    {
        for (low = Math.Max(low, 1e-300); high - low > Tolerance * high;)
        {
            cancellation.ThrowIfCancellationRequested();
            var middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) = IsAbove(middle) ? (low, middle) : (middle, high);
        }

        return new((low + high) / 2, low, high);
    }

    // Chains go first, since they add no links. Then breadth-first order backwards adds none to a tree, and few to a
    // strip.
    private static int[] Order(Adjacency matrix, Adjacency transposed)
    {
        var queue = new int[matrix.Size];
        var met = new bool[matrix.Size];
        var isChain = new bool[matrix.Size];
        for (int root = 0, head = 0, tail = 0; root < queue.Length; root++)
        {
            if (!met[root])
            {
                met[queue[tail++] = root] = true;
            }

            for (; head < tail; head++)
            {
                var node = queue[head];
                var distinct = matrix.Degree(queue[head]);
                foreach (var side in (ReadOnlySpan<Adjacency>)[matrix, transposed])
                {
                    foreach (var neighbour in side.Neighbours(node))
                    {
                        distinct += distinct <= 2 && !matrix.Neighbours(node).Contains(neighbour) ? 1 : 0;
                        if (!met[neighbour])
                        {
                            met[queue[tail++] = neighbour] = true;
                        }
                    }
                }

                isChain[node] = distinct <= 2;
            }
        }

        Array.Reverse(queue);
        return [.. queue.Where(node => isChain[node]), .. queue.Where(node => !isChain[node])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsAbove(double shift)
    {
        original.CopyTo(links, 0);
        Array.Clear(loops);
        for (int node = 0, pair = 0; node < loops.Length; node++)
        {
            if (!(shift > loops[node]))
            {
                return false;
            }

            var inverse = new WideFloat(1 / (shift - loops[node]));
            for (int one = starts[node], end = starts[node + 1]; one < end; one++)
            {
                var leaving = links[one].Out * inverse;
                var entering = links[one].In * inverse;
                loops[later[one]] += (entering * links[one].Out).ToDouble();
                for (var other = one + 1; other < end; other++)
                {
                    ref var bridge = ref links[bridges[pair++]];
                    bridge = (bridge.Out + entering * links[other].Out, bridge.In + links[other].In * leaving);
                }
            }
        }

        return true;
    }
}
