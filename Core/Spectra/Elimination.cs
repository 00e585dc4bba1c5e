using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The spectral radius of a thin or small network, by bisection with sparse Gaussian elimination.</summary>
/// <remarks>
/// σ is above ρ exactly if every pivot of σ − A is positive. That needs no spectral gap, and holds for any directions
/// and weights. Removing node k adds a_ik a_kj / (σ − a_kk) to each a_ij. Nodes are numbered in the order of removal,
/// and a link joins a node to a later one, with an entry for each direction. Node i has the links from starts[i] up to
/// starts[i + 1], and later holds their far ends.
/// </remarks>
internal sealed class Elimination(int[] starts, int[] later, long pairs)
{
    /// <summary>The relative width at which bisection stops, some tens of rounding errors.</summary>
    private const double Tolerance = 1e-14;

    /// <summary>Each pair of a node's links costs an update in every pass. This many, plus N, are cheap.</summary>
    private const int MostPairs = 5_000_000;

    private readonly (WideFloat Out, WideFloat In)[] original = new (WideFloat, WideFloat)[later.Length];
    private readonly (WideFloat Out, WideFloat In)[] links = new (WideFloat, WideFloat)[later.Length];
    private readonly double[] diagonal = new double[starts.Length - 1];

    /// <summary>For each pair of a node's links in turn, the link between their far ends.</summary>
    private readonly int[] bridges = new int[pairs];

    /// <summary>Null if removing the nodes would join too many of the others.</summary>
    public static Elimination? IfCheap(Adjacency matrix, Adjacency transposed, CancellationToken cancellation)
    {
        int[] Adjacent(int node) => [.. matrix.Neighbours(node), .. transposed.Neighbours(node)];
        var order = RemovalOrder(matrix.Size, Adjacent);
        var place = new int[order.Length];
        for (var at = 0; at < order.Length; at++)
        {
            place[order[at]] = at;
        }

        // Removing a node links all its later neighbours. The first of them inherits the rest, and passes them on.
        var inherited = new List<int>?[order.Length];
        var starts = new int[order.Length + 1];
        var later = new List<int>();
        var pairs = 0L;
        for (var node = 0; node < order.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            var ends = inherited[node] ?? [];
            foreach (var neighbour in Adjacent(order[node]))
            {
                ends.Add(place[neighbour]);
            }

            ends = DistinctAbove(ends, node);
            later.AddRange(ends);
            starts[node + 1] = later.Count;
            pairs += (long)ends.Count * (ends.Count - 1) / 2;
            if (pairs > MostPairs + order.Length)
            {
                return null;
            }

            if (ends.Count > 1)
            {
                inherited[ends[0]] ??= [];
                inherited[ends[0]]!.AddRange(ends);
            }
        }

        var elimination = new Elimination(starts, [.. later], pairs);
        elimination.Load(matrix, place);
        return elimination;
    }

    /// <summary>Narrows a range that holds ρ. It is split at its geometric mean, so it must start above 0.</summary>
    public Radius Bisect(double low, double high, CancellationToken cancellation)
    {
        low = Math.Max(low, 1e-300);
        while (high - low > Tolerance * high)
        {
            cancellation.ThrowIfCancellationRequested();
            var middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) = IsAboveRadius(middle) ? (low, middle) : (middle, high);
        }

        return new((low + high) / 2, low, high);
    }

    /// <summary>Sorts a list, and keeps one of each entry that is above a bound.</summary>
    private static List<int> DistinctAbove(List<int> nodes, int bound)
    {
        nodes.Sort();
        var kept = 0;
        for (var at = 0; at < nodes.Count; at++)
        {
            if (nodes[at] > (kept == 0 ? bound : nodes[kept - 1]))
            {
                nodes[kept++] = nodes[at];
            }
        }

        nodes.RemoveRange(kept, nodes.Count - kept);
        return nodes;
    }

    // Nodes with at most two neighbours go first, since removing one does not raise the number of links. The rest go
    // in breadth-first order backwards, which adds no link to a tree, and few to a strip.
    private static int[] RemovalOrder(int size, Func<int, int[]> adjacent)
    {
        var queue = new List<int>(size);
        var isMet = new bool[size];
        var isOnChain = new bool[size];
        void Meet(int node)
        {
            if (!isMet[node])
            {
                isMet[node] = true;
                queue.Add(node);
            }
        }

        for (int root = 0, head = 0; root < size; root++)
        {
            for (Meet(root); head < queue.Count; head++)
            {
                var neighbours = adjacent(queue[head]);
                Array.ForEach(neighbours, Meet);
                isOnChain[queue[head]] = DistinctAbove([.. neighbours], -1).Count <= 2;
            }
        }

        queue.Reverse();
        return [.. queue.Where(node => isOnChain[node]), .. queue.Where(node => !isOnChain[node])];
    }

    private void Load(Adjacency matrix, int[] place)
    {
        int Link(int from, int to) => Array.BinarySearch(later, starts[from], starts[from + 1] - starts[from], to);
        for (int node = 0, pair = 0; node < matrix.Size; node++)
        {
            for (var arc = matrix.Offsets[node]; arc < matrix.Offsets[node + 1]; arc++)
            {
                var from = place[node];
                var to = place[matrix.Targets[arc]];
                ref var link = ref original[Link(Math.Min(from, to), Math.Max(from, to))];
                var entry = new WideFloat(matrix.Value(arc));
                link = from < to ? (entry, link.In) : (link.Out, entry);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsAboveRadius(double sigma)
    {
        original.CopyTo(links, 0);
        Array.Clear(diagonal);
        for (int node = 0, pair = 0; node < diagonal.Length; node++)
        {
            if (!(sigma > diagonal[node]))
            {
                return false;
            }

            var inverse = new WideFloat(1 / (sigma - diagonal[node]));
            for (int one = starts[node], end = starts[node + 1]; one < end; one++)
            {
                var leaving = links[one].Out * inverse;
                var entering = links[one].In * inverse;
                diagonal[later[one]] += (entering * links[one].Out).ToDouble();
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
