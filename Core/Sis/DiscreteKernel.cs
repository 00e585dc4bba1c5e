using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sis;

/// <summary>SIS in steps, one <see cref="BitParallelBatch"/> of avalanches at a time.</summary>
internal sealed class DiscreteKernel(Setup setup, ControlVariate? given) : Kernel(setup, given)
{
    private readonly BitParallelBatch batch = setup.IsUniform
        ? new UniformBitParallelBatch(setup)
        : new HazardBitParallelBatch(setup, HazardLines.Of(setup));
    private readonly CoverageCounter? coverage = setup.Options.Coverage ? new(setup.Network.NodeCount) : null;
    private readonly Roulette roulette = new();
    private Martingales? martingales;
    private SplitMix random;

    public override Kernel For(Setup other) => new DiscreteKernel(other, null);

    protected override void UseControl(ControlVariate? control, double leastExtinctionRatio)
    {
        martingales = control is null ? null : martingales ?? new Martingales(control);
        batch.Martingales = martingales;
        roulette.Martingales = martingales;
        roulette.LeastExtinctionRatio = leastExtinctionRatio;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int RunBlock(int runs, SplitMix stream, in Block block)
    {
        random = stream;
        batch.Begin(block.SeedNode, runs, ref random);
        int[]? several = block.OtherSeedNodes is [] ? null : [block.SeedNode, .. block.OtherSeedNodes];
        while (runs > 0)
        {
            var lanes = several is null ? batch.Launch() : batch.Launch(several, runs);
            if (lanes == 0)
            {
                break;
            }

            Follow(BitParallelBatch.FirstLanes(lanes), block);
            runs -= lanes;
        }

        // The runs that are left were skipped, because their seed node infected nobody.
        if (martingales is not null)
        {
            AddLoneControls(runs);
        }

        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(ulong lanes, in Block block)
    {
        var usesRoulette = block.Threshold != NoThinning || block.Log is not null;

        // Unless peaks or extinction ratios are tracked, no lane is due while all together are below the threshold.
        var fewestToPlay = block.Log is null && roulette.LeastExtinctionRatio == 0 ? block.Threshold : 0;
        var sizes = batch.Sizes;
        var cutOff = Setup.Options.MaxSteps;
        roulette.Restart();
        coverage?.Restart();
        martingales?.Restart(block.SeedNode, lanes);
        for (var duration = 1; lanes != 0; duration++)
        {
            block.Cancellation.ThrowIfCancellationRequested();
            coverage?.Add(batch.Infections);
            if (usesRoulette)
            {
                roulette.BeforeStep(batch.InfectedSteps);
            }

            var alive = batch.Step(lanes, ref random);
            if (martingales is { IsLinear: false })
            {
                martingales.CloseStep(lanes, sizes, roulette);
            }

            for (var ended = lanes ^ alive; ended != 0; ended &= ended - 1)
            {
                var lane = BitOperations.TrailingZeroCount(ended);
                var weight = roulette.Weight(lane);
                var size = sizes[lane];
                block.Tally.AddFinite(block.Index, weight, duration, size, coverage?[lane] ?? 0);
                block.Log?.AddFinite(size, roulette.Peak(lane), roulette.ExtinctionRatio(lane));
                AddControlsOf(lane, (long)weight, size);
            }

            var plays = usesRoulette && batch.Infections.Length >= fewestToPlay;
            var dropped =
                duration == cutOff ? alive
                : plays ? roulette.Play(alive, batch.InfectedSteps, block.Threshold, ref random)
                : 0;
            if (dropped != 0)
            {
                Drop(dropped, block);
            }

            lanes = alive ^ dropped;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddControlsOf(int lane, double weight, double size)
    {
        if (martingales is null)
        {
            AddWithoutControls(weight, size);
        }
        else if (martingales.IsLinear)
        {
            AddLinearControl(weight, size, martingales.LinearN(lane));
        }
        else
        {
            var (m, n) = martingales.Of(lane);
            AddControls(weight, size, m, n);
        }
    }

    private void Drop(ulong lanes, in Block block)
    {
        martingales?.Stop(lanes, batch.Infections);
        batch.Drop(lanes);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            AddControlsOf(lane, 0, 0);
            block.AddUnfinished(batch.Sizes[lane]);
        }
    }
}
