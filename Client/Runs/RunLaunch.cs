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

/// <summary>The calls that set a run going: its network to or from the grains, and the start.</summary>
internal sealed class RunLaunch(Ticket ticket, GrainConnection connection, Patience patience)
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

    /// <summary>
    /// Before carrying on. A cluster that does not know the run would start it from nothing, so that is said.
    /// </summary>
    public async Task<RunPhase> CheckKnown(Execution how)
    {
        var phase = (await patience.With(() => ticket.Grain(connection).Status(TimeSpan.Zero))).Phase;
        if (phase == RunPhase.Unknown && !connection.IsEmbedded)
        {
            how.RequireClusterOf(ticket);
            how.Notices.Warn("The cluster does not have this run (any more), so it starts from the beginning.");
        }

        return phase;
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
        if (ticket.BuildsOn && (await patience.With(() => run.Status(TimeSpan.Zero))).Phase == RunPhase.Unknown)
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
            var key = RunResults.ShardKey(ticket.Id, point, RoundLayout.Kept, shards[point]++);
            var aggregator = connection.Grains.GetGrain<IAggregatorGrain>(key);
            await patience.With(() => aggregator.Report(0, tally, TallyCodec.Describe(tally).Runs));
        }

        return shards;
    }

    private Task<bool> Claim() => patience.With(() => Graph.Claim(ticket.Id, [.. ticket.Run.ToRequest().Solvers]));
}
