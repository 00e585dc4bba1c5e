using System.Diagnostics;
using System.Globalization;
using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Runs;

/// <summary>The calls that set a run going, with its network to or from the grains, and that end it.</summary>
internal sealed class RunLaunch(Ticket ticket, GrainConnection connection, RetryPolicy patience)
{
    /// <summary>For measuring a cluster's capacity with batches that cost next to nothing.</summary>
    private static double? WorkPerBatch =>
        double.TryParse(
            Environment.GetEnvironmentVariable("SPREADERS_WORK_PER_BATCH"),
            CultureInfo.InvariantCulture,
            out var work
        )
            ? work
            : null;

    private string Hash => ticket.Run.Network.Hash;

    private IGraphGrain Graph => connection.Grains.GetGrain<IGraphGrain>(Hash);

    public async Task<RunPhase> Phase() =>
        (await patience.With(() => ticket.Grain(connection).Status(TimeSpan.Zero))).Phase;

    /// <summary>Before carrying on: a cluster that does not know the run would start it from nothing.</summary>
    public void CheckKnown(RunPhase phase, Execution how)
    {
        if (phase == RunPhase.Unknown && !connection.IsEmbedded)
        {
            how.RequireClusterOf(ticket);
            how.Notices.Warn("The cluster does not have this run (any more), so it starts from the beginning.");
        }
    }

    /// <summary>Stops and deletes the run. One that never started may have uploaded an earlier run's sums.</summary>
    public async Task Discard()
    {
        var hasStrays = ticket.BuildsOn && await Phase() == RunPhase.Unknown;
        await patience.With(ticket.Grain(connection).Discard);
        for (var point = 0; hasStrays && point < ticket.Run.Parameters.P.Length; point++)
        {
            for (var shard = 0; await patience.With(Kept(point, shard).Peek) is not null; shard++)
            {
                await patience.With(Kept(point, shard).Delete);
            }
        }
    }

    public async Task<bool> IsUploaded() => await patience.With(Graph.Length) > 0;

    public async Task Upload(Network network)
    {
        using var span = Telemetry.Source.StartActivity("upload");
        connection.Share(Hash, network);
        if (!await Claim())
        {
            var length = await GraphTransfer.Send(network, (index, chunk) =>
                patience.With(() => Graph.Put(ticket.Id, index, chunk))
            );
            await patience.With(() => Graph.Commit(length));
            span?.SetTag("spreaders.bytes", length);
        }
    }

    public async Task<Network> Download()
    {
        try
        {
            var network = await patience.With(() =>
                GraphTransfer.Fetch(Graph, index => patience.With(() => Graph.Get(index)))
            );
            connection.Share(Hash, network);
            return network;
        }
        catch (KeyNotFoundException)
        {
            throw new FailureException(
                $"The run's network is not stored (any more). Repeat its command, with the same --out and --cluster: {ticket.Run.Command}"
            );
        }
    }

    public async Task Start(ResultFolder folder)
    {
        var run = ticket.Grain(connection);
        var request = ticket.Run.ToRequest() with { TraceParent = Activity.Current?.Id, WorkPerBatch = WorkPerBatch };
        Activity.Current?.SetTag("spreaders.run", ticket.Id.ToString("N"));
        if (ticket.BuildsOn && await Phase() == RunPhase.Unknown)
        {
            request = request with { KeptShards = await UploadSums(folder[ResultFolder.Sums]) };
        }

        await patience.With(() => run.Start(request));
    }

    private async Task<int[]> UploadSums(string path)
    {
        var shards = new int[ticket.Run.Parameters.P.Length];
        foreach (var (point, tally) in File.Exists(path) ? SumsFile.Read(path, ticket.Run) : [])
        {
            var aggregator = Kept(point, shards[point]++);
            await patience.With(() => aggregator.Report(0, tally, TallyCodec.Describe(tally).Runs));
        }

        return shards;
    }

    private IAggregatorGrain Kept(int point, int shard) =>
        connection.Grains.GetGrain<IAggregatorGrain>(RunResults.ShardKey(ticket.Id, point, RoundLayout.Kept, shard));

    private Task<bool> Claim() => patience.With(() => Graph.Claim(ticket.Id, [.. ticket.Run.ToRequest().Solvers]));
}
