using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Outbreaks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// SIR. An outbreak is whatever its seed reaches along <see cref="LiveEdgeSample"/>, so one sample serves all seeds.
/// </summary>
/// <remarks>
/// A block of samples has one random stream, whoever it is drawn for. Where outbreaks are small, the few
/// contenders of a later round are cheaper to follow one outbreak at a time, and the pilot says so.
/// </remarks>
internal sealed class SirKernel(Setup setup, ControlVariate? given) : Kernel(setup, given)
{
    private const int PilotSamples = 16;

    /// <summary>About how many contenders a later round has.</summary>
    private const int Contenders = 20;

    private readonly LiveEdgeSample arcs = new(setup);
    private readonly int major = setup.MajorSize;
    private Reach? reach;
    private int[]? infected;
    private bool[]? isRemoved;

    private int NodeCount => Setup.Network.NodeCount;

    private Reach Reach => reach ??= arcs.AreTwoWay ? new Clusters(NodeCount) : new Descendants(NodeCount);

    /// <summary>Measures the cost of a sample, and that of the leaders' outbreaks.</summary>
    public override Tuning Tune(CancellationToken cancellation, Action<double>? report = null)
    {
        var open = 0L;
        var totals = new long[NodeCount];
        for (var sample = 0; sample < PilotSamples; sample++)
        {
            cancellation.ThrowIfCancellationRequested();
            report?.Invoke((double)sample / PilotSamples);
            arcs.Restart(PilotStream.For(sample));
            var drawn = arcs.OfAll();
            open += drawn.Length;
            foreach (var (node, size) in Reach.Of(drawn))
            {
                totals[node] += size;
            }
        }

        // In infections of a single outbreak, which are slow beside those of a sample.
        var perArc = arcs.AreTwoWay ? 0.8 : 2;
        var work = 3 + perArc * open / PilotSamples + (arcs.VisitsAllNodes ? NodeCount / 3.0 : 0);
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
        if (!tuning.SharesSamples(batch.Seeds))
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

        var marks = Setup.Options.Plain ? null : ControlVariate.Of(Setup, cancellation).Marks;
        return tally.Shards(BatchPlan.MostNodesPerShard, marks is null ? null : node => (float)(marks[node].Size - 1));
    }

    /// <summary>No martingales are kept. The guide only says which nodes are alike.</summary>
    protected override void UseGuide(ControlVariate? guide, double leastHope) { }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int RunBlock(int runs, SplitMix stream, in Block block)
    {
        arcs.Restart(stream);
        var queue = infected ??= new int[NodeCount];
        var removed = isRemoved ??= new bool[NodeCount];
        for (var run = 0; run < runs; run++)
        {
            var size = 1;
            queue[0] = block.Seed;
            removed[block.Seed] = true;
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

            foreach (var node in queue.AsSpan(0, size))
            {
                removed[node] = false;
            }

            block.Tally.AddFinite(block.Row, 1, 0, size, 0);
            block.Tally.Nodes[block.Row].Major += size >= major ? 1UL : 0;
            AddUnguided(1, size);
        }

        return 0;
    }
}
