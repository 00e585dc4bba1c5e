using System.Runtime.CompilerServices;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Outbreaks;

/// <summary>The sums of a batch of samples. They are kept compact until they are cut into shards.</summary>
/// <remarks>Sizes are summed less 1, so a seed that infects nobody costs nothing.</remarks>
internal sealed class SampleTally(Batch batch, int nodes, int major)
{
    private readonly Small[] block = new Small[nodes];
    private readonly Large[] rows = new Large[batch.Nodes];
    private readonly Histogram sizes = new();
    private SampleSums samples;

    /// <summary>Adds a sample. A block has at most 1,000, which keeps its squares within 64 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<(int Node, int Size)> outbreaks)
    {
        long lone = nodes - outbreaks.Length,
            total = lone,
            majors = major <= 1 ? lone : 0;
        foreach (var (node, size) in outbreaks)
        {
            ref var sums = ref block[node];
            var excess = size - 1L;
            var isMajor = (major - 1L - size) >>> 63;
            var square = double.MinNative(excess * excess, ControlTerms.MostSquare);
            sums.Excess += excess;
            sums.Squares += excess * excess;
            sums.Major += (int)isMajor;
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
            ref var small = ref block[batch.Seed(row)];
            ref var large = ref rows[row];
            large.Excess += (ulong)small.Excess;
            large.Squares += (ulong)small.Squares;
            large.Second += (ulong)small.Second;
            large.Major += (ulong)small.Major;
            large.Fourth += (small.Fourth < 1e18 ? (ulong)small.Fourth : (UInt128)small.Fourth);
        }

        Array.Clear(block);
    }

    /// <summary>The first shard also carries what is summed over all nodes.</summary>
    /// <param name="shardNodes">The most nodes of a shard.</param>
    /// <param name="excessOf">A node's <see cref="ControlSums.Excess"/>, or null for a plain run.</param>
    public IEnumerable<Tally> Shards(int shardNodes, Func<int, float>? excessOf)
    {
        for (var first = 0; first < rows.Length; first += shardNodes)
        {
            var count = Math.Min(shardNodes, rows.Length - first);
            var part = batch with { FirstNode = first, Nodes = count, Seeds = batch.Seeds?[first..(first + count)] };
            var tally = new Tally(part, guided: excessOf is not null);
            for (var row = 0; row < count; row++)
            {
                var sums = rows[first + row];
                var runs = (ulong)batch.Runs;
                var size = sums.Excess + runs;
                tally.Nodes[row] = new NodeSums
                {
                    Finite = runs,
                    Major = major <= 1 ? runs : sums.Major,
                    Infections = (ulong)size,
                    Weight = new Moments
                    {
                        Wx = runs,
                        W2x = runs,
                        W2x2 = runs,
                    },
                    Size = new Moments
                    {
                        Wx = size,
                        W2x = size,
                        W2x2 = sums.Squares + 2 * sums.Excess + runs,
                    },
                };
                tally.Infections += (long)size;
                tally.Controls?[row] = ControlSums.OfSurprises(excessOf!(part.Seed(row)), sums.Second, sums.Fourth);
            }

            if (first == 0)
            {
                tally.Sizes.Add(sizes);
                tally.Samples = samples;
            }

            yield return tally;
        }
    }

    private struct Small
    {
        public long Excess,
            Squares;
        public double Second,
            Fourth;
        public int Major;
    }

    private struct Large
    {
        public UInt128 Excess,
            Squares,
            Fourth;
        public ulong Second,
            Major;
    }
}
