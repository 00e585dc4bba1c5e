using Orleans.Placement;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Legacy;

namespace Spreaders.Grains.Jobs;

/// <summary>Simulates a batch, unless its aggregators already have it, and reports the sums.</summary>
[GrainType("batch"), RandomPlacement]
internal sealed class BatchGrain(GraphCache graphs, ComputePool pool) : JobGrain, IBatchGrain
{
    public Task<bool> Advance(BatchOrder order) => AdvanceOnce(cancellation => Run(order, cancellation));

    private static Batch CheckedBatch(BatchOrder order, Round round, Tuning tuning)
    {
        var mostRows = order.SharedPrefix is null ? BatchPlan.MostRowsPerShard : Network.MaxNodes;
        var hasValidRows = order is { FirstRow: >= 0, RowCount: > 0 }
            && order.RowCount <= mostRows
            && (round.Rows is null || round.Rows.Length == order.RowCount)
            && (round.Scenarios is null || round.Scenarios.Length == round.Rows?.Length);
        var hasValidRuns = order is { FirstRun: >= 0, Runs: > 0 }
            && tuning is { Threshold: > 0, BlockRuns: > 0 and <= Tuning.MostBlockRuns }
            && tuning.BlockStart(order.FirstRun) == order.FirstRun
            && order.Runs <= round.FirstRun + round.Runs - order.FirstRun;
        var batch = new Batch(order.FirstRow, order.RowCount, order.FirstRun, order.Runs);
        return hasValidRows && hasValidRuns
            ? batch with { Series = round.Series, Rows = round.Rows, Scenarios = round.Scenarios }
            : throw new ArgumentException("The nodes or runs of a batch are out of range.");
    }

    // The row of a scenario may have any number that is not negative. Any other row is the number of its seed node.
    private static bool Fits(Batch batch, Network network) =>
        batch.Scenarios is { } scenarios
            ? batch.Rows!.Min() >= 0 && scenarios.All(scenario => scenario?.Fits(network) == true)
            : batch.RowCount <= network.NodeCount - batch.FirstRow
                && !batch.Rows.AsSpan().ContainsAnyExceptInRange(0, network.NodeCount - 1);

    private async Task Run(BatchOrder order, CancellationToken cancellation)
    {
        var request = order.Point;
        request.Validate();
        var round = StrictJson.Read<Round>(order.RoundJson);
        var tuning = order.Layout.Tuning;
        var batch = CheckedBatch(order, round, tuning);
        var firstRun = batch.FirstRun - round.FirstRun;
        var keys = order.SharedPrefix is { } prefix
            ? Enumerable.Range(0, BatchPlan.SharedShards(batch.RowCount)).Select(shard => $"{prefix}{shard}")
            : [order.Aggregator];
        var aggregators = keys.Select(key => GrainFactory.GetGrain<IAggregatorGrain>(key)).ToList();
        var isCounted = await aggregators
            .ToAsyncEnumerable()
            .AllAsync(async (aggregator, _) => await aggregator.Has(firstRun, batch.Runs), cancellation);
        if (isCounted)
        {
            return;
        }

        var parameters = request.Parameters;
        using var span = this.StartSpan("batch", request.TraceParent, parameters.P[0])
            ?.SetTag("spreaders.avalanches", batch.Avalanches)
            .SetTag("spreaders.first_node", batch.FirstRow)
            .SetTag("spreaders.nodes", batch.RowCount)
            .SetTag("spreaders.first_run", batch.FirstRun)
            .SetTag("spreaders.runs", batch.Runs);
        var network = await graphs.Get(request.GraphHash);
        if (!Fits(batch, network))
        {
            throw new ArgumentException("A seed node or a scenario of the batch does not fit the network.");
        }

        var shards = await pool.Run(
            this,
            (kernels, token) =>
                kernels
                    .For(parameters.SetupAt(0, network))
                    .RunShards(batch, tuning, token)
                    .Select(tally => (Bytes: Release1.EncodeFor(request, tally), tally.Infections))
                    .ToList(),
            cancellation
        );

        var bytes = shards.Sum(shard => (long)shard.Bytes.Length);
        using (Telemetry.Source.StartActivity("aggregate")?.SetTag("spreaders.bytes", bytes))
        {
            foreach (var (aggregator, shard) in aggregators.Zip(shards))
            {
                await aggregator.Report(firstRun, shard.Bytes, round.Runs);
            }
        }

        Telemetry.Avalanches.Add(batch.Avalanches);
        Telemetry.Infections.Add(shards.Sum(shard => shard.Infections));
        Telemetry.BatchesDone.Add(1);
    }
}
