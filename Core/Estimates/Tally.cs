using System.Runtime.CompilerServices;

namespace Spreaders.Core.Estimates;

/// <summary>The sums of a batch, a row for each seed, with the pooled distributions.</summary>
internal sealed class Tally(Batch batch, bool guided = false)
{
    /// <summary>Below this size and duration, the squares of a block's avalanches add up within 64 bits.</summary>
    private const long SmallSize = 1 << 25;

    private SmallSums small;

    /// <summary>What is summed. While batches are being merged, its runs may have gaps between them.</summary>
    public Batch Batch { get; private set; } = batch;

    public NodeSums[] Nodes { get; } = new NodeSums[batch.Nodes];

    /// <summary>Null for a plain run.</summary>
    public ControlSums[]? Controls { get; } = guided ? new ControlSums[batch.Nodes] : null;

    /// <summary>Runs from each node.</summary>
    public long Runs => Batch.Runs;

    /// <summary>Infections simulated, in every kind of avalanche: a measure of work, not a result.</summary>
    public long Infections { get; set; }

    /// <summary>For SIR, and only in a round's first shard.</summary>
    public SampleSums Samples { get; set; }

    public Histogram Durations { get; } = new();

    public Histogram Sizes { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFinite(int row, ulong weight, long duration, long size, int coverage)
    {
        small.Infections += size;
        Durations.Add((ulong)duration, weight);
        Sizes.Add((ulong)size, weight);
        if (weight == 1 && size < SmallSize && duration < SmallSize)
        {
            small.Count++;
            small.Duration += duration;
            small.Duration2 += duration * duration;
            small.Size += size;
            small.Size2 += size * size;
            small.Coverage += coverage;
            small.Coverage2 += (long)coverage * coverage;
        }
        else
        {
            AddLarge(ref Nodes[row], weight, duration, size, coverage);
        }
    }

    public void AddUnfinished(long size) => small.Infections += size;

    /// <summary>Closes a block of runs, with the number of them in which the seed infected nobody.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CloseBlock(int row, int lone)
    {
        Infections += small.Infections + lone;
        Durations.Add(1, (ulong)lone);
        Sizes.Add(1, (ulong)lone);
        ref var sums = ref Nodes[row];
        var finite = (ulong)(small.Count + lone);
        sums.Finite += finite;
        sums.Infections += (ulong)(small.Infections + lone);
        sums.Weight.AddUnweighted(finite, finite);
        sums.Duration.AddUnweighted((ulong)(small.Duration + lone), (ulong)(small.Duration2 + lone));
        sums.Size.AddUnweighted((ulong)(small.Size + lone), (ulong)(small.Size2 + lone));
        sums.Coverage.AddUnweighted((ulong)(small.Coverage + lone), (ulong)(small.Coverage2 + lone));
        small = default;
    }

    /// <summary>Adds other runs from the same nodes.</summary>
    public void Add(Tally other)
    {
        if (
            (other.Batch.Series, other.Batch.FirstNode, other.Batch.Nodes)
            != (Batch.Series, Batch.FirstNode, Batch.Nodes)
        )
        {
            throw new ArgumentException("The tallies are of different nodes.", nameof(other));
        }

        AddOverlap(other);
        Batch = Batch with { FirstRun = Math.Min(Batch.FirstRun, other.Batch.FirstRun), Runs = Runs + other.Runs };
    }

    /// <summary>
    /// Adds other runs from those nodes that both have. True if the other has none beyond these; its pooled sums are
    /// then added too. Runs are counted apart, by <see cref="CountRuns"/>.
    /// </summary>
    public bool AddOverlap(Tally other)
    {
        var shift = Batch.FirstNode - other.Batch.FirstNode;
        for (var row = Math.Max(0, -shift); row < Math.Min(Nodes.Length, other.Nodes.Length - shift); row++)
        {
            Nodes[row].Add(other.Nodes[row + shift]);
            Controls?[row].Add(other.Controls![row + shift]);
        }

        if (other.Nodes.Length - shift > Nodes.Length)
        {
            return false;
        }

        Infections += other.Infections;
        Samples = Samples.Plus(other.Samples);
        Durations.Add(other.Durations);
        Sizes.Add(other.Sizes);
        return true;
    }

    public void CountRuns(long runs) => Batch = Batch with { Runs = runs };

    private static void AddLarge(ref NodeSums sums, ulong weight, long duration, long size, int coverage)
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
            Infections,
            Duration,
            Duration2,
            Size,
            Size2,
            Coverage,
            Coverage2;
    }
}
