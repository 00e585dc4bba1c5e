using Orleans.Placement;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Jobs;

/// <summary>Simulates a batch, unless its aggregator already has it, and reports the sums.</summary>
[GrainType("batch"), RandomPlacement]
internal sealed class BatchGrain(GraphCache graphs, ComputePool pool) : Grain, IBatchGrain, IDisposable
{
    private readonly LeasedJob job = new();

    public async Task<bool> Advance(BatchOrder order)
    {
        Validate(order);
        var done = await job.Advance(cancellation => Run(order, cancellation));
        if (done)
        {
            DeactivateOnIdle();
        }

        return done;
    }

    public Task Stop()
    {
        DeactivateOnIdle();
        return job.Stop();
    }

    public void Dispose() => job.Dispose();

    private static void Validate(BatchOrder order)
    {
        order.Point.Validate();
        if (
            order is not { FirstNode: >= 0, Nodes: > 0 and <= BatchPlan.MostNodesPerShard, FirstRun: >= 0, Runs: > 0 }
            || order.Layout is not { Threshold: > 0, BlockRuns: > 0 and <= Tuning.MostBlockRuns }
            || order.FirstRun % order.Layout.BlockRuns != 0
            || order.Runs > order.Point.Options.Runs - order.FirstRun
        )
        {
            throw new ArgumentException("The nodes or runs of a batch are out of range.");
        }
    }

    private async Task Run(BatchOrder order, CancellationToken cancellation)
    {
        var aggregator = GrainFactory.GetGrain<IAggregatorGrain>(order.Aggregator);
        if (await aggregator.Has(order.FirstRun, order.Runs))
        {
            return;
        }

        var (p, options) = (order.Point.Ps[0], order.Point.Options);
        var batch = new Batch(order.FirstNode, order.Nodes, order.FirstRun, order.Runs);
        using var span = Telemetry.Start("batch", order.Point.TraceParent, GrainContext.Address.SiloAddress!);
        span?.SetTag("spreaders.p", p)
            .SetTag("spreaders.avalanches", batch.Avalanches)
            .SetTag("spreaders.first_node", batch.FirstNode)
            .SetTag("spreaders.nodes", batch.Nodes)
            .SetTag("spreaders.first_run", batch.FirstRun)
            .SetTag("spreaders.runs", batch.Runs);
        var network = await graphs.Get(order.Point.GraphHash);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(batch.Nodes, network.NodeCount - batch.FirstNode);
        var (bytes, infections) = await pool.Run(
            this.Owner(),
            (kernels, token) =>
            {
                var tally = kernels.For(network, p, options).Run(batch, order.Layout.ToTuning(), token);
                return (TallyCodec.Encode(tally), tally.Infections);
            },
            cancellation
        );

        using (Telemetry.Source.StartActivity("aggregate")?.SetTag("spreaders.bytes", bytes.Length))
        {
            await aggregator.Report(order.FirstRun, bytes, options.Runs);
        }

        Telemetry.Avalanches.Add(batch.Avalanches);
        Telemetry.Infections.Add(infections);
        Telemetry.BatchesDone.Add(1);
    }
}
