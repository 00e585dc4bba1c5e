using System.Runtime.CompilerServices;

namespace Spreaders.Core.Estimates;

/// <summary>The sums of a batch, a row for each scenario, with the pooled distributions.</summary>
internal sealed class Tally(Batch batch, bool hasControls = false)
{
    /// <summary>Below this size and duration, the squares of a block's avalanches add up within 64 bits.</summary>
    private const long SmallSize = 1 << 25;

    /// <summary>The block under way, in fast 64-bit sums. Weighted and huge avalanches bypass it.</summary>
    private SmallSums small;

    /// <summary>What is summed. While batches are being merged, its runs may have gaps between them.</summary>
    public Batch Batch { get; private set; } = batch;

    public RowSums[] Rows { get; } = new RowSums[batch.RowCount];

    /// <summary>The sums of the control variates, or null for plain estimates.</summary>
    public ControlSums[]? Controls { get; } = hasControls ? new ControlSums[batch.RowCount] : null;

    /// <summary>Runs for each row.</summary>
    public long Runs => Batch.Runs;

    /// <summary>Infections simulated, in every kind of avalanche: a measure of work, not a result.</summary>
    public long Infections { get; set; }

    /// <summary>Only where all nodes share their samples, and only in a round's first shard.</summary>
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
            AddLarge(ref Rows[row], weight, duration, size, coverage);
        }
    }

    public void AddUnfinished(long size) => small.Infections += size;

    /// <summary>Closes a block of runs, with the number of them in which the seed node infected nobody.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CloseBlock(int row, int lone)
    {
        Infections += small.Infections + lone;
        Durations.Add(1, (ulong)lone);
        Sizes.Add(1, (ulong)lone);
        ref var sums = ref Rows[row];
        var finite = (ulong)(small.Count + lone);
        sums.Finite += finite;
        sums.Infections += (ulong)(small.Infections + lone);
        sums.Weight.AddUnweighted(finite, finite);
        sums.Duration.AddUnweighted((ulong)(small.Duration + lone), (ulong)(small.Duration2 + lone));
        sums.Size.AddUnweighted((ulong)(small.Size + lone), (ulong)(small.Size2 + lone));
        sums.Coverage.AddUnweighted((ulong)(small.Coverage + lone), (ulong)(small.Coverage2 + lone));
        small = default;
    }

    /// <summary>Adds other runs of the same rows.</summary>
    public void Add(Tally other)
    {
        static (int, int, int) RowsOf(Batch batch) => (batch.Series, batch.FirstRow, batch.RowCount);
        if (RowsOf(other.Batch) != RowsOf(Batch))
        {
            throw new ArgumentException("The tallies are of different nodes.", nameof(other));
        }

        AddOverlap(other);
        Batch = Batch with { FirstRun = Math.Min(Batch.FirstRun, other.Batch.FirstRun), Runs = Runs + other.Runs };
    }

    /// <summary>Adds other runs of the rows that both have. Call <see cref="SetRuns"/> afterwards.</summary>
    /// <returns>Whether the other ends within these rows. Only then are its totals added, to count once.</returns>
    public bool AddOverlap(Tally other)
    {
        var shift = Batch.FirstRow - other.Batch.FirstRow;
        for (var row = Math.Max(0, -shift); row < Math.Min(Rows.Length, other.Rows.Length - shift); row++)
        {
            Rows[row].Add(other.Rows[row + shift]);
            Controls?[row].Add(other.Controls![row + shift]);
        }

        if (other.Rows.Length - shift > Rows.Length)
        {
            return false;
        }

        Infections += other.Infections;
        Samples = Samples.Plus(other.Samples);
        Durations.Add(other.Durations);
        Sizes.Add(other.Sizes);
        return true;
    }

    public void SetRuns(long runs) => Batch = Batch with { Runs = runs };

    private static void AddLarge(ref RowSums sums, ulong weight, long duration, long size, int coverage)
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
