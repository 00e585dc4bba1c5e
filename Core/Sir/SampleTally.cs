using System.Runtime.CompilerServices;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Sir;

/// <summary>The sums of a batch of samples. They are kept compact until they are cut into shards.</summary>
/// <remarks>Sizes are summed less 1, so a seed node that infects nobody costs nothing.</remarks>
internal sealed class SampleTally(Batch batch, int nodes, int major)
{
    private readonly BlockSums[] block = new BlockSums[nodes];
    private readonly BatchSums[] rows = new BatchSums[batch.RowCount];
    private readonly Histogram sizes = new();
    private SampleSums samples;

    /// <summary>Adds a sample. A block has at most 1,000, which keeps its squares within 64 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<(int Node, int Size)> outbreaks)
    {
        long lone = nodes - outbreaks.Length;
        var total = lone;
        var majors = major <= 1 ? lone : 0;
        foreach (var (node, size) in outbreaks)
        {
            ref var sums = ref block[node];
            var excess = size - 1L;
            var isMajor = Unsafe.BitCast<bool, byte>(size >= major);
            var square = double.MinNative(excess * excess, ControlTerms.MostSquare);
            sums.Excess += excess;
            sums.Squares += excess * excess;
            sums.Major += isMajor;
            sums.Second += square;
            sums.Fourth += square * square;
            total += size;
            majors += isMajor;
            sizes.Add((ulong)size, 1);
        }

        sizes.Add(1, (ulong)lone);
        samples = samples.Plus(SampleSums.Of((ulong)total, (ulong)majors));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CloseBlock()
    {
        for (var row = 0; row < rows.Length; row++)
        {
            ref var small = ref block[batch.Row(row)];
            ref var large = ref rows[row];
            large.Excess += (ulong)small.Excess;
            large.Squares += (ulong)small.Squares;
            large.Second += (ulong)small.Second;
            large.Major += (ulong)small.Major;
            large.Fourth += small.Fourth < ulong.MaxValue ? (ulong)small.Fourth : (UInt128)small.Fourth;
        }

        Array.Clear(block);
    }

    /// <summary>The first shard also carries what is summed over all nodes. A plain run has no control.</summary>
    public IEnumerable<Tally> Shards(ControlVariate? control)
    {
        for (var first = 0; first < rows.Length; first += BatchPlan.MostRowsPerShard)
        {
            var count = Math.Min(BatchPlan.MostRowsPerShard, rows.Length - first);
            var part = batch with { FirstRow = first, RowCount = count, Rows = batch.Rows?[first..(first + count)] };
            var tally = new Tally(part, hasControls: control is not null);
            for (var row = 0; row < count; row++)
            {
                var sums = rows[first + row];
                var runs = (ulong)batch.Runs;
                var size = sums.Excess + runs;
                ref var filled = ref tally.Rows[row];
                filled.Finite = runs;
                filled.Major = major <= 1 ? runs : sums.Major;
                filled.Infections = (ulong)size;
                filled.Weight.AddUnweighted(runs, runs);
                filled.Size = new Moments { Wx = size, W2x = size, W2x2 = sums.Squares + 2 * sums.Excess + runs };
                tally.Infections += (long)size;
                var excess = (float)(control?.Values[part.Row(row)].Size - 1 ?? 0);
                tally.Controls?[row] = ControlSums.OfResiduals(excess, sums.Second, sums.Fourth);
            }

            if (first == 0)
            {
                tally.Sizes.Add(sizes);
                tally.Samples = samples;
            }

            yield return tally;
        }
    }

    /// <summary>Over a block: Σx and Σx² of x = size − 1, the capped Σx² and Σx⁴, and the major outbreaks.</summary>
    private struct BlockSums
    {
        public long Excess,
            Squares;
        public double Second,
            Fourth;
        public int Major;
    }

    /// <summary>The same over all blocks.</summary>
    private struct BatchSums
    {
        public UInt128 Excess,
            Squares,
            Fourth;
        public ulong Second,
            Major;
    }
}
