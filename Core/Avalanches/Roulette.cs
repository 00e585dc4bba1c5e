using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// Thinning. When the number infected at once first reaches L, 2L, 4L, …, an avalanche goes on with probability
/// 1/8 and eight times its weight. Weighted sums stay unbiased for every L.
/// </summary>
internal sealed class Roulette
{
    /// <summary>No further thinning after this many rounds, so that a squared weight fits 64 bits.</summary>
    private const int MostRounds = 10;

    private readonly long[] before = new long[Wave.MostLanes];
    private readonly int[] peaks = new int[Wave.MostLanes];
    private readonly byte[] rounds = new byte[Wave.MostLanes];

    public ulong Weight(int lane) => 1UL << (3 * rounds[lane]);

    /// <summary>The most infected at once in a lane, over the steps that were played.</summary>
    public int Peak(int lane) => peaks[lane];

    public void Restart()
    {
        Array.Clear(peaks);
        Array.Clear(rounds);
    }

    /// <summary>Notes the sizes before a step: their growth is the number infected after it.</summary>
    public void Mark(ReadOnlySpan<long> sizes) => sizes.CopyTo(before);

    /// <summary>Returns the lanes to drop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Play(ulong lanes, ReadOnlySpan<long> sizes, long threshold, ref SplitMix random)
    {
        ulong dropped = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var infected = (int)(sizes[lane] - before[lane]);
            peaks[lane] = Math.Max(peaks[lane], infected);
            while (infected >= threshold << rounds[lane] && rounds[lane] < MostRounds)
            {
                if (random.Next() >> 61 != 0)
                {
                    dropped |= 1UL << lane;
                    break;
                }

                rounds[lane]++;
            }
        }

        return dropped;
    }
}
