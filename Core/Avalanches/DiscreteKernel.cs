using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>SIS in steps, a <see cref="BitParallelBatch"/> of avalanches at a time.</summary>
internal sealed class DiscreteKernel(Setup setup, ControlVariate? given) : Kernel(setup, given)
{
    private readonly BitParallelBatch wave =
        setup.Network.IsWeighted || !setup.Epidemic.IsOneStep ? new HazardBitParallelBatch(setup) : new UniformBitParallelBatch(setup);
    private readonly CoverageCounter? coverage = setup.Options.Coverage ? new(setup.Network.NodeCount) : null;
    private readonly Roulette roulette = new();
    private Martingales? martingales;
    private SplitMix random;

    protected override void UseGuide(ControlVariate? guide, double leastHope)
    {
        martingales = guide is null ? null : martingales ?? new Martingales(guide);
        wave.Martingales = martingales;
        roulette.Martingales = martingales;
        roulette.LeastExtinctionRatio = leastHope;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int RunBlock(int runs, SplitMix stream, in Block block)
    {
        random = stream;
        wave.Begin(block.Seed, runs, ref random);
        for (int lanes; (lanes = wave.Launch()) > 0; runs -= lanes)
        {
            Follow(ulong.MaxValue >> (64 - lanes), block);
        }

        if (martingales is not null)
        {
            AddGuided(runs, 1, 1, 1 - SeedMark.G, 1 - SeedMark.G * SeedMark.Size);
        }

        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(ulong lanes, in Block block)
    {
        var watched = block.Threshold != NoThinning || block.Log is not null;
        var leastToPlay = block.Log is null && roulette.LeastExtinctionRatio == 0 ? block.Threshold : 0;
        var sizes = wave.Sizes;
        var cutOff = Setup.Options.MaxSteps;
        roulette.Restart();
        coverage?.Restart();
        martingales?.Restart(block.Seed, lanes);
        for (var duration = 1; lanes != 0; duration++)
        {
            block.Cancellation.ThrowIfCancellationRequested();
            coverage?.Add(wave.Infections);
            if (watched)
            {
                roulette.Mark(wave.Presence);
            }

            var alive = wave.Step(lanes, ref random);
            if (martingales is { IsLinear: false })
            {
                martingales.CloseStep(lanes, sizes, roulette);
            }

            for (var ended = lanes ^ alive; ended != 0; ended &= ended - 1)
            {
                var lane = BitOperations.TrailingZeroCount(ended);
                var weight = roulette.Weight(lane);
                var size = sizes[lane];
                block.Tally.AddFinite(block.Row, weight, duration, size, coverage?[lane] ?? 0);
                block.Log?.AddFinite(size, roulette.Peak(lane), roulette.ExtinctionRatio(lane));
                AddTerms(lane, (long)weight, size);
            }

            var dropped =
                duration == cutOff ? alive
                : watched && wave.Infections.Length >= leastToPlay
                    ? roulette.Play(alive, wave.Presence, block.Threshold, ref random)
                : 0;
            if (dropped != 0)
            {
                Drop(dropped, block);
            }

            lanes = alive ^ dropped;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTerms(int lane, double weight, double size)
    {
        if (martingales is null)
        {
            AddUnguided(weight, size);
        }
        else if (martingales.IsLinear)
        {
            AddLinear(weight, size, martingales.LinearN(lane));
        }
        else
        {
            var (m, n) = martingales.Of(lane);
            AddGuided(1, weight, size, m, n);
        }
    }

    private void Drop(ulong lanes, in Block block)
    {
        martingales?.Stop(lanes, wave.Infections);
        wave.Drop(lanes);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            AddTerms(lane, 0, 0);
            block.AddUnfinished(wave.Sizes[lane]);
        }
    }
}
