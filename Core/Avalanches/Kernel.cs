using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>Simulates avalanches on one thread and adds them to exact sums. Each process has its own.</summary>
/// <remarks>
/// Each block of runs from a node has its own random stream, keyed by (seed, p, node, series, block). After an exception,
/// cancellation included, a kernel holds half an avalanche and must not be used again.
/// </remarks>
internal abstract class Kernel(Setup setup, ControlVariate? guide)
{
    /// <summary>Raised whenever an earlier release would not understand a run, or would give other numbers.</summary>
    public const int Version = 2;

    /// <summary>A threshold that no count reaches.</summary>
    public const int NoThinning = int.MaxValue;

    /// <summary>A series has at most 2^40 runs.</summary>
    private const int SeriesShift = 40;

    private readonly SplitMix key = new SplitMix(setup.Options.Seed).For(
        BitConverter.DoubleToInt64Bits(setup.Epidemic.P)
    );
    private readonly Tally probes = new(new Batch(0, 1, 0, 0), guided: true);
    private ControlTerms terms;
    private MeanFieldValues mark;

    public Setup Setup => setup;

    /// <summary>The pilot's stream. No node has a negative number, so no run shares it.</summary>
    public SplitMix PilotStream => key.For(-1);

    protected ref readonly MeanFieldValues SeedMark => ref mark;

    /// <summary>The kernel of a process. Unless the run is plain or a guide is given, it finds its own.</summary>
    public static Kernel For(Setup setup, ControlVariate? guide = null) =>
        setup.Epidemic.Model == Model.Sir ? new SirKernel(setup, guide)
        : setup.Epidemic.Continuous ? new ContinuousKernel(setup, guide)
        : new DiscreteKernel(setup, guide);

    /// <summary>A short trial, whose avalanches enter no result.</summary>
    /// <param name="cancellation">Ends it early.</param>
    /// <param name="report">Is told the share that is done.</param>
    public virtual Tuning Tune(CancellationToken cancellation, Action<double>? report = null) =>
        Pilot.Run(this, report, cancellation);

    /// <summary>The sums of a batch, for each of its shards in turn. Only shared samples span more than one.</summary>
    public virtual IEnumerable<Tally> RunShards(Batch batch, Tuning tuning, CancellationToken cancellation) =>
        [Run(batch, tuning, cancellation)];

    public Tally Run(Batch batch, Tuning tuning, CancellationToken cancellation)
    {
        var plain = setup.Options.Plain;
        var end = batch.FirstRun + batch.Runs;
        var tally = new Tally(batch, guided: !plain);
        Prepare(tuning.IsGuided, tuning.LeastHope, cancellation);
        for (var row = 0; row < batch.Nodes; row++)
        {
            var node = batch.Seed(row);
            for (long run = batch.FirstRun, next; run < end; run = next)
            {
                next = Math.Min(end, plain ? run + tuning.BlockRuns : tuning.BlockEnd(run));
                var label = ((long)batch.Series << SeriesShift) + (plain ? run / tuning.BlockRuns : run);
                var block = new Block(tally, row, node, tuning.Threshold, null, cancellation);
                Sum((int)(next - run), key.For(node).For(label), block);
            }
        }

        return tally;
    }

    /// <summary>Runs avalanches for the pilot, which wants to know how each one ends.</summary>
    public void Probe(int seed, int runs, SplitMix stream, int threshold, PilotLog log, CancellationToken cancellation)
    {
        Prepare(!setup.Options.Plain, 0, cancellation);
        probes.Nodes[0] = default;
        probes.Controls![0] = default;
        Sum(runs, stream, new Block(probes, 0, seed, threshold, log, cancellation));
        log.Add(new Covariances(new NodeTotals(probes.Nodes[0], runs), probes.Controls[0].Values).Slopes);
    }

    /// <summary>The stream of a block that serves all seeds.</summary>
    protected SplitMix SharedStream(int series, long run) => key.For(-2).For(((long)series << SeriesShift) + run);

    /// <summary>From now on, keeps the martingales of this guide, or none.</summary>
    protected abstract void UseGuide(ControlVariate? guide, double leastHope);

    /// <summary>Tallies a block's avalanches, but for those of duration and size 1 whose number it returns.</summary>
    protected abstract int RunBlock(int runs, SplitMix stream, in Block block);

    /// <summary>Notes equal runs. Here and below, the weight of an avalanche that is not finite is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddGuided(double runs, double weight, double size, double m, double n) =>
        terms.Add(runs, weight, weight * size, m, n, mark.G, mark.Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddLinear(double weight, double size, double n) =>
        terms.AddLinear(weight, weight * size, n, mark.Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddUnguided(double weight, double size)
    {
        if (guide is not null)
        {
            terms.AddSurprise(1, weight * (size - 1));
        }
    }

    private void Prepare(bool isGuided, double leastHope, CancellationToken cancellation)
    {
        guide ??= setup.Options.Plain ? null : ControlVariate.Of(setup, cancellation);
        UseGuide(isGuided ? guide : null, leastHope);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(int runs, SplitMix stream, in Block block)
    {
        block.Cancellation.ThrowIfCancellationRequested();
        mark = guide?.Marks[block.Seed] ?? default;
        terms = default;
        block.Tally.CloseBlock(block.Row, RunBlock(runs, stream, block));
        if (guide is not null)
        {
            ref var sums = ref block.Tally.Controls![block.Row];
            sums.Odds = (float)(Math.Max(0, 1 - mark.G) / mark.G);
            sums.Excess = (float)(mark.Size - 1);
            sums.Add(ref terms);
        }
    }

    /// <summary>Where a block's avalanches start, and where they are counted.</summary>
    protected readonly record struct Block(
        Tally Tally,
        int Row,
        int Seed,
        int Threshold,
        PilotLog? Log,
        CancellationToken Cancellation
    )
    {
        public void AddUnfinished(long size)
        {
            Tally.AddUnfinished(size);
            Log?.AddUnfinished(size);
        }
    }
}
