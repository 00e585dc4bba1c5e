using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>Adds avalanches to exact sums, on one thread. Each kind of epidemic has its own.</summary>
/// <remarks>
/// Each block of runs has its own random stream, keyed by (random seed, p, row, series, block), so no number depends on
/// how a round is cut into batches. After an exception, cancellation included, a kernel holds half an avalanche and
/// must not be used again.
/// </remarks>
internal abstract class Kernel(Setup setup, ControlVariate? control)
{
    /// <summary>Raised whenever an earlier release would not understand a run, or would give other numbers.</summary>
    public const int Version = 3;

    /// <summary>A threshold that no count reaches.</summary>
    public const int NoThinning = int.MaxValue;

    /// <summary>A series has at most 2^40 runs, so its number and a run's fit one label.</summary>
    private const int SeriesShift = 40;

    // These streams are keyed like a row's. No row has a negative number, so none shares them.
    private const int PilotRow = -1;
    private const int SharedRow = -2;

    private readonly SplitMix key = new SplitMix(setup.Options.Seed).For(
        BitConverter.DoubleToInt64Bits(setup.Epidemic.P)
    );
    private readonly Tally probes = new(new Batch(0, 1, 0, 0), hasControls: true);
    private (int[] Immune, Kernel Kernel)? forScenarios;
    private ControlTerms terms;
    private MeanFieldValues atSeedNode;

    public Setup Setup => setup;

    public SplitMix PilotStream => key.For(PilotRow);

    /// <summary>A kernel of the same process for another network or other options.</summary>
    public abstract Kernel For(Setup other);

    /// <summary>A short trial, whose avalanches enter no result.</summary>
    /// <param name="cancellation">Ends it early.</param>
    /// <param name="report">Is told the share that is done.</param>
    public virtual Tuning Tune(CancellationToken cancellation, Action<double>? report = null) =>
        new Pilot(this).Run(report, cancellation);

    /// <summary>The sums of a batch, for each of its shards in turn. Only shared samples span more than one.</summary>
    public virtual IEnumerable<Tally> RunShards(Batch batch, Tuning tuning, CancellationToken cancellation) =>
        [Run(batch, tuning, cancellation)];

    public Tally Run(Batch batch, Tuning tuning, CancellationToken cancellation)
    {
        var isPlain = setup.Options.Plain;
        var end = batch.FirstRun + batch.Runs;
        var tally = new Tally(batch, hasControls: !isPlain && batch.Scenarios is null);

        // The pilot's threshold holds for one seed node on the whole network. A larger outbreak may well die out in
        // another scenario, and thinning would then leave too few of those to show it, or to give an honest error.
        var threshold = batch.Scenarios is null ? tuning.Threshold : NoThinning;
        if (batch.Scenarios is null)
        {
            Prepare(tuning.UsesControl, tuning.LeastExtinctionRatio, cancellation);
        }

        for (var index = 0; index < batch.RowCount; index++)
        {
            var row = batch.Row(index);
            var scenario = batch.Scenarios?[index];
            var kernel = scenario is null ? this : KernelFor(scenario);
            var block = new Block(tally, index, scenario?.Infected[0] ?? row, threshold, null, cancellation)
            {
                OtherSeedNodes = scenario?.Infected[1..] ?? [],
            };
            for (long run = batch.FirstRun, next; run < end; run = next)
            {
                // The blocks of a plain run are all as long and are numbered. Others are labelled by their first run.
                next = Math.Min(end, isPlain ? run + tuning.BlockRuns : tuning.BlockEnd(run));
                var stream = Stream(row, batch.Series, isPlain ? run / tuning.BlockRuns : run);
                kernel.Sum((int)(next - run), stream, block);
            }
        }

        return tally;
    }

    /// <summary>Runs avalanches for the pilot, which wants to know how each one ends.</summary>
    public void Probe(int node, int runs, SplitMix stream, int threshold, PilotLog log, CancellationToken cancellation)
    {
        Prepare(!setup.Options.Plain, 0, cancellation);
        probes.Rows[0] = default;
        probes.Controls![0] = default;
        Sum(runs, stream, new Block(probes, 0, node, threshold, log, cancellation));
        log.Add(new Covariances(new RowTotals(probes.Rows[0], runs), probes.Controls[0].Values).Regressions);
    }

    /// <summary>The stream of a block of samples that serve all rows.</summary>
    protected SplitMix SharedStream(int series, long run) => Stream(SharedRow, series, run);

    protected virtual ControlVariate FindControl(CancellationToken cancellation) =>
        ControlVariate.Of(setup, cancellation);

    /// <summary>From now on, sums the martingales of this control variate, or none.</summary>
    protected abstract void UseControl(ControlVariate? control, double leastExtinctionRatio);

    /// <summary>Tallies a block's runs, but may skip those that end after one step with nobody infected.</summary>
    /// <returns>The number of runs that it skipped.</returns>
    protected abstract int RunBlock(int runs, SplitMix stream, in Block block);

    /// <summary>Adds a run's control variates. In these methods an avalanche that is not finite has weight 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddControls(double weight, double size, double m, double n) =>
        terms.Add(1, weight, weight * size, m, n, atSeedNode.G, atSeedNode.Size);

    /// <summary>Adds the control variates of runs that ended in their first step with no hit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddLoneControls(int runs) =>
        terms.Add(runs, 1, 1, 1 - atSeedNode.G, 1 - atSeedNode.G * atSeedNode.Size, atSeedNode.G, atSeedNode.Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddLinearControl(double weight, double size, double n) =>
        terms.AddLinear(weight, weight * size, n, atSeedNode.Size);

    /// <summary>Adds a run that had no martingales. The variance floor still needs its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddWithoutControls(double weight, double size)
    {
        if (control is not null)
        {
            terms.AddResidual(1, weight * (size - 1));
        }
    }

    private SplitMix Stream(int row, int series, long block) => key.For(row).For(((long)series << SeriesShift) + block);

    // The control variate is that of one seed node on the whole network, so other scenarios have plain estimates.
    // A new kernel takes time in proportion to the network, so rows with the same immune nodes should be adjacent.
    private Kernel KernelFor(Scenario scenario)
    {
        if (!scenario.Fits(setup.Network))
        {
            throw new ArgumentException("A scenario needs a seed node, and distinct nodes of the network.");
        }

        if (forScenarios is not var (immune, kernel) || !immune.SequenceEqual(scenario.Immune))
        {
            var network = scenario.WithoutImmune(setup.Network);
            kernel = For(new Setup(network, setup.Epidemic, setup.Options with { Plain = true }));
            forScenarios = (scenario.Immune, kernel);
        }

        return kernel;
    }

    private void Prepare(bool usesControl, double leastExtinctionRatio, CancellationToken cancellation)
    {
        control ??= setup.Options.Plain ? null : FindControl(cancellation);
        UseControl(usesControl ? control : null, leastExtinctionRatio);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(int runs, SplitMix stream, in Block block)
    {
        block.Cancellation.ThrowIfCancellationRequested();
        atSeedNode = control?.Values[block.SeedNode] ?? default;
        terms = default;
        var lone = RunBlock(runs, stream, block);
        block.Tally.CloseBlock(block.Index, lone);
        if (control is not null)
        {
            ref var sums = ref block.Tally.Controls![block.Index];
            sums.Odds = (float)(Math.Max(0, 1 - atSeedNode.G) / atSeedNode.G);
            sums.Excess = (float)(atSeedNode.Size - 1);
            sums.Add(ref terms);
        }
    }

    /// <summary>Where a block's avalanches start and are thinned, and the row of a tally that counts them.</summary>
    protected readonly record struct Block(
        Tally Tally,
        int Index,
        int SeedNode,
        int Threshold,
        PilotLog? Log,
        CancellationToken Cancellation
    )
    {
        /// <summary>The further nodes that are infected at the start. By default there are none.</summary>
        public int[] OtherSeedNodes { get; init; } = [];

        public void AddUnfinished(long size)
        {
            Tally.AddUnfinished(size);
            Log?.AddUnfinished(size);
        }
    }
}
