using Orleans.Placement;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Jobs;

/// <summary>Simulates a batch, unless its aggregator already has it, and reports the sums.</summary>
[GrainType("batch"), RandomPlacement]
internal sealed class BatchGrain(GraphCache graphs, ComputePool pool) : JobGrain, IBatchGrain
{
    public Task<bool> Advance(BatchOrder order) => AdvanceOnce(cancellation => Run(order, cancellation));

    private static void Validate(BatchOrder order)
    {
        order.Point.Validate();
        var round = order.Round;
        if (
            order is not { FirstNode: >= 0, Nodes: > 0, FirstRun: >= 0, Runs: > 0 }
            || order.Nodes > (order.SharedPrefix is null ? BatchPlan.MostRowsPerShard : Network.MaxNodes)
            || order.Layout is not { Threshold: > 0, BlockRuns: > 0 and <= Tuning.MostBlockRuns }
            || order.Layout.ToTuning().BlockStart(order.FirstRun) != order.FirstRun
            || order.Runs > round.FirstRun + round.Runs - order.FirstRun
            || (round.Rows?.Length ?? order.Nodes) != order.Nodes
        )
        {
            throw new ArgumentException("The nodes or runs of a batch are out of range.");
        }
    }

    private async Task Run(BatchOrder order, CancellationToken cancellation)
    {
        Validate(order);
        string[] keys = order.SharedPrefix is { } prefix
            ?
            [
                .. Enumerable
                    .Range(0, (order.Nodes - 1) / BatchPlan.MostRowsPerShard + 1)
                    .Select(shard => $"{prefix}{shard}"),
            ]
            : [order.Aggregator];
        var aggregators = Array.ConvertAll(keys, key => GrainFactory.GetGrain<IAggregatorGrain>(key));
        var round = order.Round;
        var parameters = order.Point.Parameters;
        if (
            await aggregators
                .ToAsyncEnumerable()
                .AllAsync(async (one, _) => await one.Has(order.FirstRun - round.FirstRun, order.Runs), cancellation)
        )
        {
            return;
        }

        var batch = new Batch(order.FirstNode, order.Nodes, order.FirstRun, order.Runs)
        {
            Series = round.Series,
            Rows = round.Rows,
        };
        using var span = Telemetry.Start("batch", order.Point.TraceParent, Silo);
        span?.SetTag("spreaders.p", parameters.P[0])
            .SetTag("spreaders.avalanches", batch.Avalanches)
            .SetTag("spreaders.first_node", batch.FirstRow)
            .SetTag("spreaders.nodes", batch.RowCount)
            .SetTag("spreaders.first_run", batch.FirstRun)
            .SetTag("spreaders.runs", batch.Runs);
        var network = await graphs.Get(order.Point.GraphHash);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(batch.RowCount, network.NodeCount - batch.FirstRow);
        if (batch.Rows.AsSpan().ContainsAnyExceptInRange(0, network.NodeCount - 1))
        {
            throw new ArgumentException("A seed of the batch is not in the network.");
        }

        var shards = await pool.Run(
            this.Owner(),
            (kernels, token) =>
                kernels
                    .For(parameters.SetupAt(0, network))
                    .RunShards(batch, order.Layout.ToTuning(), token)
                    .Select(tally => (Bytes: TallyCodec.Encode(tally, order.Point.KernelVersion), tally.Infections))
                    .ToList(),
            cancellation
        );

        using (
            Telemetry
                .Source.StartActivity("aggregate")
                ?.SetTag("spreaders.bytes", shards.Sum(shard => (long)shard.Bytes.Length))
        )
        {
            foreach (var (aggregator, shard) in aggregators.Zip(shards))
            {
                await aggregator.Report(order.FirstRun - round.FirstRun, shard.Bytes, round.Runs);
            }
        }

        Telemetry.Avalanches.Add(batch.Avalanches);
        Telemetry.Infections.Add(shards.Sum(shard => shard.Infections));
        Telemetry.BatchesDone.Add(1);
    }
}
