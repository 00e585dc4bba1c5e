using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// Thinning. When the number infected at once first reaches L, 2L, 4L, …, an avalanche goes on with probability
/// 1/8 and eight times its weight. Weighted sums stay unbiased for every L.
/// </summary>
/// <remarks>
/// An avalanche that levels off between two of those counts would be followed to the cut-off. So a round is also
/// played when its size triples while the count stays above 2L/3, twice what any finite pilot avalanche reached.
/// </remarks>
internal sealed class Roulette
{
    /// <summary>No further thinning after this many rounds, so that a squared weight fits 64 bits.</summary>
    private const int MostRounds = 10;

    private readonly long[] before = new long[Wave.MostLanes];
    private readonly long[] sizeOfNextRound = new long[Wave.MostLanes];
    private readonly int[] peaks = new int[Wave.MostLanes];
    private readonly byte[] rounds = new byte[Wave.MostLanes];

    /// <summary>The lanes that were above the <see cref="Floor"/> after the last step played.</summary>
    public ulong Above { get; private set; }

    public static long Floor(long threshold) => threshold - threshold / 3;

    public ulong Weight(int lane) => 1UL << (3 * rounds[lane]);

    /// <summary>The most infected at once in a lane, over the steps that were played.</summary>
    public int Peak(int lane) => peaks[lane];

    public void Restart()
    {
        Above = 0;
        Array.Clear(peaks);
        Array.Clear(rounds);
    }

    /// <summary>Notes the sizes before a step: their growth is the number infected after it.</summary>
    public void Mark(ReadOnlySpan<long> sizes) => sizes.CopyTo(before);

    /// <summary>Returns the lanes to drop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Play(ulong lanes, ReadOnlySpan<long> sizes, long threshold, ref SplitMix random)
    {
        ulong dropped = 0, above = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var (bit, size) = (1UL << lane, sizes[lane]);
            var infected = (int)(size - before[lane]);
            peaks[lane] = Math.Max(peaks[lane], infected);
            if (infected < Floor(threshold))
            {
                continue;
            }

            above |= bit;
            sizeOfNextRound[lane] = (Above & bit) != 0 ? sizeOfNextRound[lane] : 3 * size;
            while ((infected >= threshold << rounds[lane] || size >= sizeOfNextRound[lane]) && rounds[lane] < MostRounds)
            {
                if (random.Next() >> 61 != 0)
                {
                    dropped |= bit;
                    break;
                }

                rounds[lane]++;
                sizeOfNextRound[lane] = 3 * size;
            }
        }

        Above = above & ~dropped;
        return dropped;
    }
}
