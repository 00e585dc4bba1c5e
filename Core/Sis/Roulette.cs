using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sis;

/// <summary>
/// Thinning by Russian roulette. When the number infected at once first reaches L, 2L, 4L, …, an avalanche goes on with
/// probability 1/8 and eight times its weight. Weighted sums stay unbiased for every L. With a control variate, the
/// first round comes sooner if mean field gives the avalanche almost no chance of still dying out.
/// </summary>
internal sealed class Roulette
{
    public const int Factor = 1 << FactorBits;

    private const int FactorBits = 3;

    /// <summary>No further thinning after this many rounds, so that a squared weight fits 64 bits.</summary>
    private const int MostRounds = 10;

    private readonly long[] before = new long[BitParallelBatch.MostLanes];
    private readonly int[] peaks = new int[BitParallelBatch.MostLanes];
    private readonly byte[] rounds = new byte[BitParallelBatch.MostLanes];
    private readonly double[] ratios = new double[BitParallelBatch.MostLanes];

    /// <summary>If set, its sums follow the weights.</summary>
    public Martingales? Martingales { get; set; }

    /// <summary>See <see cref="Tuning.LeastExtinctionRatio"/>.</summary>
    public double LeastExtinctionRatio { get; set; }

    public static ulong WeightAfter(int rounds) => 1UL << (FactorBits * rounds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDue(int infected, int rounds, long threshold, bool isRatioLow) =>
        (isRatioLow || infected >= threshold << rounds) && rounds < MostRounds;

    /// <summary>Whether an avalanche goes on.</summary>
    public static bool Spin(ref SplitMix random) => random.Next() >> (64 - FactorBits) == 0;

    public ulong Weight(int lane) => WeightAfter(rounds[lane]);

    /// <summary>The most infected at once in a lane, over the steps that were played.</summary>
    public int Peak(int lane) => peaks[lane];

    /// <summary>A lane's least extinction ratio before its first round, over the steps that were played.</summary>
    public double ExtinctionRatio(int lane) => ratios[lane];

    public void Restart()
    {
        Array.Clear(peaks);
        Array.Clear(rounds);
        ratios.AsSpan().Fill(1);
    }

    /// <summary>Saves the counts, so that <see cref="Play"/> gets the number infected as their increase.</summary>
    public void BeforeStep(ReadOnlySpan<long> infectedSteps) => infectedSteps.CopyTo(before);

    /// <summary>Returns the lanes to drop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Play(ulong lanes, ReadOnlySpan<long> infectedSteps, long threshold, ref SplitMix random)
    {
        ulong dropped = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var infected = (int)(infectedSteps[lane] - before[lane]);
            peaks[lane] = Math.Max(peaks[lane], infected);
            var isRatioLow = false;
            if (Martingales is not null && rounds[lane] == 0)
            {
                ratios[lane] = double.MinNative(ratios[lane], Martingales.ExtinctionRatio(lane));
                isRatioLow = ratios[lane] < LeastExtinctionRatio;
            }

            while (IsDue(infected, rounds[lane], threshold, isRatioLow))
            {
                var goesOn = Spin(ref random);
                Martingales?.Reweigh(lane, goesOn ? Factor : 0);
                if (!goesOn)
                {
                    dropped |= 1UL << lane;
                    break;
                }

                rounds[lane]++;
                isRatioLow = false;
            }
        }

        return dropped;
    }
}
