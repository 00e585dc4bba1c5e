using System.Runtime.CompilerServices;

namespace Spreaders.Core.Estimates;

/// <summary>The sums of a range of seed nodes over some runs, with the pooled distributions.</summary>
internal sealed class Tally(int firstNode, int nodes, long runs)
{
    /// <summary>Below this size, the squares of a block's avalanches add up within 64 bits.</summary>
    private const long SmallSize = 1 << 24;

    private SmallSums small;

    public int FirstNode { get; } = firstNode;

    public NodeSums[] Nodes { get; } = new NodeSums[nodes];

    /// <summary>Runs from each node.</summary>
    public long Runs { get; private set; } = runs;

    /// <summary>Infections simulated, in every kind of avalanche: a measure of work, not a result.</summary>
    public long Infections { get; set; }

    public Histogram Durations { get; } = new();

    public Histogram Sizes { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFinite(int seed, ulong weight, int duration, long size, int coverage)
    {
        Infections += size;
        Durations.Add((ulong)duration, weight);
        Sizes.Add((ulong)size, weight);
        if (weight == 1 && size < SmallSize)
        {
            small.Count++;
            small.Duration += duration;
            small.Duration2 += (long)duration * duration;
            small.Size += size;
            small.Size2 += size * size;
            small.Coverage += coverage;
            small.Coverage2 += (long)coverage * coverage;
        }
        else
        {
            AddLarge(ref Nodes[seed - FirstNode], weight, duration, size, coverage);
        }
    }

    public void AddUnfinished(long size) => Infections += size;

    /// <summary>Closes a block of runs, with the number of them in which the seed infected nobody.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CloseBlock(int seed, int lone)
    {
        Infections += lone;
        Durations.Add(1, (ulong)lone);
        Sizes.Add(1, (ulong)lone);
        ref var sums = ref Nodes[seed - FirstNode];
        var finite = (ulong)(small.Count + lone);
        sums.Finite += finite;
        sums.Weight.AddUnweighted(finite, finite);
        sums.Duration.AddUnweighted((ulong)(small.Duration + lone), (ulong)(small.Duration2 + lone));
        sums.Size.AddUnweighted((ulong)(small.Size + lone), (ulong)(small.Size2 + lone));
        sums.Coverage.AddUnweighted((ulong)(small.Coverage + lone), (ulong)(small.Coverage2 + lone));
        small = default;
    }

    /// <summary>Adds other runs from the same nodes.</summary>
    public void Add(Tally other)
    {
        if (other.FirstNode != FirstNode || other.Nodes.Length != Nodes.Length)
        {
            throw new ArgumentException("The tallies are of different nodes.", nameof(other));
        }

        for (var node = 0; node < Nodes.Length; node++)
        {
            Nodes[node].Add(other.Nodes[node]);
        }

        Runs += other.Runs;
        Infections += other.Infections;
        Durations.Add(other.Durations);
        Sizes.Add(other.Sizes);
    }

    private static void AddLarge(ref NodeSums sums, ulong weight, int duration, long size, int coverage)
    {
        sums.Finite++;
        sums.Weighted += weight > 1 ? 1UL : 0;
        sums.Weight.Add(weight, 1);
        sums.Duration.Add(weight, (ulong)duration);
        sums.Size.Add(weight, (ulong)size);
        sums.Coverage.Add(weight, (ulong)coverage);
    }

    private struct SmallSums
    {
        public long Count,
            Duration,
            Duration2,
            Size,
            Size2,
            Coverage,
            Coverage2;
    }
}
