using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// Thinning. When the number infected at once first reaches L, 2L, 4L, …, an avalanche goes on with probability
/// 1/8 and eight times its weight. Weighted sums stay unbiased for every L. With a guide, the first round comes
/// sooner if mean field has all but given up on the avalanche dying out.
/// </summary>
internal sealed class Roulette
{
    public const int Factor = 8;

    /// <summary>No further thinning after this many rounds, so that a squared weight fits 64 bits.</summary>
    private const int MostRounds = 10;

    private readonly long[] before = new long[BitParallelBatch.MostLanes];
    private readonly int[] peaks = new int[BitParallelBatch.MostLanes];
    private readonly byte[] rounds = new byte[BitParallelBatch.MostLanes];
    private readonly double[] hopes = new double[BitParallelBatch.MostLanes];

    /// <summary>If set, its sums follow the weights.</summary>
    public Martingales? Martingales { get; set; }

    /// <summary>See <see cref="Tuning.LeastHope"/>.</summary>
    public double LeastExtinctionRatio { get; set; }

    public static ulong WeightAfter(int rounds) => 1UL << (3 * rounds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDue(int infected, int rounds, long threshold, bool isHopeless) =>
        (isHopeless || infected >= threshold << rounds) && rounds < MostRounds;

    /// <summary>Whether an avalanche goes on.</summary>
    public static bool Spin(ref SplitMix random) => random.Next() >> 61 == 0;

    public ulong Weight(int lane) => WeightAfter(rounds[lane]);

    /// <summary>The most infected at once in a lane, over the steps that were played.</summary>
    public int Peak(int lane) => peaks[lane];

    /// <summary>The least hope of a lane before its first round, over the steps that were played.</summary>
    public double ExtinctionRatio(int lane) => hopes[lane];

    public void Restart()
    {
        Array.Clear(peaks);
        Array.Clear(rounds);
        hopes.AsSpan().Fill(1);
    }

    /// <summary>Notes the <see cref="BitParallelBatch.Presence"/> before a step.</summary>
    public void Mark(ReadOnlySpan<long> presence) => presence.CopyTo(before);

    /// <summary>Returns the lanes to drop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Play(ulong lanes, ReadOnlySpan<long> presence, long threshold, ref SplitMix random)
    {
        ulong dropped = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var infected = (int)(presence[lane] - before[lane]);
            peaks[lane] = Math.Max(peaks[lane], infected);
            var isHopeless = false;
            if (Martingales is not null && rounds[lane] == 0)
            {
                hopes[lane] = double.MinNative(hopes[lane], Martingales.ExtinctionRatio(lane));
                isHopeless = hopes[lane] < LeastExtinctionRatio;
            }

            for (; IsDue(infected, rounds[lane], threshold, isHopeless); isHopeless = false)
            {
                var goesOn = Spin(ref random);
                Martingales?.Reweigh(lane, goesOn ? Factor : 0);
                if (!goesOn)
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
