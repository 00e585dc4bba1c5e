using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>Simulates avalanches on one thread and adds them to exact sums.</summary>
/// <remarks>
/// Each block of runs from a node has its own random stream, keyed by (seed, p, node, block). After an exception,
/// cancellation included, a kernel holds half a wave and must not be used again.
/// </remarks>
internal sealed class Kernel
{
    /// <summary>Raised whenever the same inputs would give other numbers. A run never mixes versions.</summary>
    public const int Version = 1;

    /// <summary>A threshold that no count reaches.</summary>
    public const int NoThinning = int.MaxValue;

    private readonly Wave wave;
    private readonly GapStream gaps;
    private readonly Roulette roulette = new();
    private readonly CoverageCounter? coverage;
    private readonly SplitMix key;
    private readonly double mostHitsPerInfection;
    private SplitMix random;

    public Kernel(Network network, double p, SimulationOptions options)
    {
        (Network, P, Options) = (network, p, options);
        wave = new Wave(network, options.BackToBack);
        gaps = new GapStream(p);
        coverage = options.Coverage ? new CoverageCounter(network.NodeCount) : null;
        key = new SplitMix(options.Seed).For(BitConverter.DoubleToInt64Bits(p));
        mostHitsPerInfection = p * Enumerable.Range(0, network.NodeCount).Max(network.Degree);
    }

    public Network Network { get; }

    public double P { get; }

    public SimulationOptions Options { get; }

    /// <summary>The pilot's stream. No node has a negative number, so no run shares it.</summary>
    public SplitMix PilotStream => key.For(-1);

    public Tally Run(Batch batch, Tuning tuning, CancellationToken cancellation)
    {
        var tally = new Tally(batch.FirstNode, batch.Nodes, batch.Runs);
        var end = batch.FirstRun + batch.Runs;
        for (var node = batch.FirstNode; node < batch.FirstNode + batch.Nodes; node++)
        {
            for (var run = batch.FirstRun; run < end; run += tuning.BlockRuns)
            {
                var runs = (int)Math.Min(tuning.BlockRuns, end - run);
                var stream = key.For(node).For(run / tuning.BlockRuns);
                RunBlock(node, runs, stream, new Block(tally, node, tuning.Threshold, null, cancellation));
            }
        }

        return tally;
    }

    /// <summary>Runs avalanches for the pilot, which wants to know how each one ends.</summary>
    public void Probe(
        int seed,
        int runs,
        SplitMix stream,
        int threshold,
        PilotLog log,
        CancellationToken cancellation
    ) => RunBlock(seed, runs, stream, new Block(null, seed, threshold, log, cancellation));

    // The seed's trials in all runs form one sequence, so one gap passes over every run that infects nobody.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunBlock(int seed, int runs, SplitMix stream, in Block block)
    {
        random = stream;
        gaps.Restart(ref random);
        long degree = Network.Degree(seed),
            trials = P > 0 ? degree * runs : 0,
            trial = 0;
        int spreading = 0,
            lanes = 0;
        while (trial < trials)
        {
            var gap = gaps.Next();
            if (gap == GapStream.Longest)
            {
                trial += gap - 1;
            }
            else if ((trial += gap) <= trials)
            {
                var failures = (trial - 1) % degree;
                wave.Launch(seed, failures + 1);
                trial += degree - 1 - failures;
                spreading++;
                lanes++;
            }

            if (lanes == wave.Lanes || (trial >= trials && lanes > 0))
            {
                Follow(ulong.MaxValue >> (64 - lanes), block);
                lanes = 0;
            }
        }

        block.Tally?.CloseBlock(seed, runs - spreading);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(ulong lanes, in Block block)
    {
        var watched = block.Threshold != NoThinning || block.Log is not null;
        var leastToPlay = block.Log is null ? block.Threshold : 0;
        roulette.Restart();
        coverage?.Restart();
        for (var duration = 1; lanes != 0; duration++)
        {
            block.Cancellation.ThrowIfCancellationRequested();
            coverage?.Add(wave.Infections);
            if (watched)
            {
                roulette.Mark(wave.Sizes);
            }

            var alive = duration > 1 && IsCrowded(lanes) ? wave.Sweep(lanes, P, ref random) : wave.Step(gaps);
            for (var ended = lanes ^ alive; ended != 0; ended &= ended - 1)
            {
                var lane = BitOperations.TrailingZeroCount(ended);
                block.Tally?.AddFinite(
                    block.Seed,
                    roulette.Weight(lane),
                    duration,
                    wave.Sizes[lane],
                    coverage?[lane] ?? 0
                );
                block.Log?.AddFinite(wave.Sizes[lane], roulette.Peak(lane));
            }

            var dropped =
                duration == Options.MaxSteps ? alive
                : wave.Infections.Length >= leastToPlay ? roulette.Play(alive, wave.Sizes, block.Threshold, ref random)
                : 0;
            if (dropped != 0)
            {
                Drop(dropped, block);
            }

            lanes = alive ^ dropped;
        }
    }

    private void Drop(ulong lanes, in Block block)
    {
        wave.Drop(lanes);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var size = wave.Sizes[BitOperations.TrailingZeroCount(lanes)];
            block.Tally?.AddUnfinished(size);
            block.Log?.AddUnfinished(size);
        }
    }

    // A sweep visits each arc at most once for all lanes, and leaves a node as soon as it is hit in every lane.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCrowded(ulong lanes)
    {
        var enough = Math.Min(4L * Network.Targets.Length, 8L * Network.NodeCount * BitOperations.PopCount(lanes));
        return wave.Infections.Length * mostHitsPerInfection > enough && ExpectedHits() > enough;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ExpectedHits()
    {
        long arcs = 0;
        foreach (var infection in wave.Infections)
        {
            arcs += Network.Degree((int)(infection >> 6));
        }

        return P * arcs;
    }

    private readonly record struct Block(
        Tally? Tally,
        int Seed,
        int Threshold,
        PilotLog? Log,
        CancellationToken Cancellation
    );
}
