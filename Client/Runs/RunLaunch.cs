using System.Diagnostics;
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
    private string Hash => ticket.Run.Network.Hash;

    private IGraphGrain Graph => connection.Grains.GetGrain<IGraphGrain>(Hash);

    /// <summary>Before carrying on: a cluster that does not know the run would start it from nothing.</summary>
    public async Task CheckKnown(Execution how)
    {
        if (
            !connection.IsEmbedded
            && (await patience.With(() => ticket.Grain(connection).Status(TimeSpan.Zero))).Phase == RunPhase.Unknown
        )
        {
            how.RequireClusterOf(ticket);
            how.Notices.Warn("The cluster does not have this run (any more), so it starts from the beginning.");
        }
    }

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
        if (!await Claim())
        {
            throw new FailureException(
                $"The run's network is not stored (any more). Repeat its command, with the same --out and --cluster: {ticket.Run.Command}"
            );
        }

        var network = await GraphTransfer.Receive(Hash, await patience.With(Graph.Length), index =>
            patience.With(() => Graph.Get(index))
        );
        connection.Share(Hash, network);
        return network;
    }

    public async Task Start(ResultFolder folder)
    {
        var run = ticket.Grain(connection);
        var request = ticket.Run.ToRequest() with { TraceParent = Activity.Current?.Id };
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
