using System.Runtime.CompilerServices;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sir;

/// <summary>SIR. An outbreak is all that its seed node reaches in a <see cref="LiveEdgeSample"/>.</summary>
/// <remarks>
/// So one sample gives every node's outbreak, and a block of samples has one random stream for all nodes. Where
/// outbreaks are small, the few contenders of a later round are cheaper to follow one by one, and the pilot says so.
/// </remarks>
internal sealed class SirKernel(Setup setup, ControlVariate? given) : Kernel(setup, given)
{
    private const int PilotSamples = 16;

    /// <summary>About how many contenders a later round has.</summary>
    private const int Contenders = 20;

    // Rough costs within a sample, counted in the infections of an outbreak that is followed by itself.
    private const double WorkPerSample = 3;
    private const double WorkPerTwoWayArc = 0.8;
    private const double WorkPerOneWayArc = 2;
    private const double VisitsPerUnitOfWork = 3;

    /// <summary>The strata need only know which nodes are alike, which a few generations of spread show.</summary>
    private const int GenerationsForStrata = 3;

    private readonly LiveEdgeSample arcs = new(setup);
    private readonly int major = setup.MajorSize;
    private Reach? reach;
    private int[]? infected;
    private bool[]? isRemoved;

    private int NodeCount => Setup.Network.NodeCount;

    private Reach Reach => reach ??= arcs.AreTwoWay ? new Clusters(NodeCount) : new Descendants(NodeCount);

    public override Kernel For(Setup other) => new SirKernel(other, null);

    /// <summary>Measures the cost of a sample, and that of the leaders' outbreaks.</summary>
    public override Tuning Tune(CancellationToken cancellation, Action<double>? report = null)
    {
        var live = 0L;
        var totals = new long[NodeCount];
        for (var sample = 0; sample < PilotSamples; sample++)
        {
            cancellation.ThrowIfCancellationRequested();
            report?.Invoke((double)sample / PilotSamples);
            arcs.Restart(PilotStream.For(sample));
            var drawn = arcs.OfAll();
            live += drawn.Length;
            foreach (var (node, size) in Reach.Of(drawn))
            {
                totals[node] += size;
            }
        }

        var perArc = arcs.AreTwoWay ? WorkPerTwoWayArc : WorkPerOneWayArc;
        var visits = arcs.VisitsAllNodes ? NodeCount / VisitsPerUnitOfWork : 0;
        var work = WorkPerSample + perArc * live / PilotSamples + visits;
        var leaders = Ranking.First(Contenders, Setup.Network, node => (totals[node], 0));
        var outbreaks = (double)leaders.Sum(node => totals[node]) / PilotSamples;
        var degrees = leaders.Sum(Setup.Network.Degree);
        return new Tuning(NoThinning, Tuning.FirstBlockRuns, outbreaks / Math.Max(1, degrees))
        {
            SampleWork = work,
            ContendersShare = outbreaks > work,
        };
    }

    public override IEnumerable<Tally> RunShards(Batch batch, Tuning tuning, CancellationToken cancellation)
    {
        if (!tuning.SharesSamples(batch.Rows, batch.Scenarios))
        {
            return base.RunShards(batch, tuning, cancellation);
        }

        var tally = new SampleTally(batch, NodeCount, major);
        var end = batch.FirstRun + batch.Runs;
        for (var run = batch.FirstRun; run < end; run++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (run % tuning.BlockRuns == 0)
            {
                arcs.Restart(SharedStream(batch.Series, run));
            }

            tally.Add(Reach.Of(arcs.OfAll()));
            if ((run + 1) % tuning.BlockRuns == 0 || run + 1 == end)
            {
                tally.CloseBlock();
            }
        }

        var control = Setup.Options.Plain ? null : FindControl(cancellation);
        return tally.Shards(control);
    }

    protected override ControlVariate FindControl(CancellationToken cancellation) =>
        ControlVariate.OfBranching(Setup, GenerationsForStrata, cancellation);

    /// <summary>SIR sums no martingales. Mean field's values only put the nodes into strata.</summary>
    protected override void UseControl(ControlVariate? control, double leastExtinctionRatio) { }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int RunBlock(int runs, SplitMix stream, in Block block)
    {
        arcs.Restart(stream);
        var queue = infected ??= new int[NodeCount];
        var removed = isRemoved ??= new bool[NodeCount];
        queue[0] = block.SeedNode;
        block.OtherSeedNodes.CopyTo(queue, 1);
        for (var run = 0; run < runs; run++)
        {
            var size = 1 + block.OtherSeedNodes.Length;
            Mark(queue.AsSpan(0, size), removed, true);
            for (var done = 0; done < size; done++)
            {
                foreach (var (_, target) in arcs.Of(queue[done]))
                {
                    if (!removed[target])
                    {
                        queue[size++] = target;
                        removed[target] = true;
                    }
                }
            }

            Mark(queue.AsSpan(0, size), removed, false);
            block.Tally.AddFinite(block.Index, weight: 1, duration: 0, size, coverage: 0);
            block.Tally.Rows[block.Index].Major += size >= major ? 1UL : 0;
            AddWithoutControls(1, size);
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mark(ReadOnlySpan<int> nodes, bool[] removed, bool isRemoved)
    {
        foreach (var node in nodes)
        {
            removed[node] = isRemoved;
        }
    }
}
