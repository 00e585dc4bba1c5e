using System.Diagnostics;
using System.Globalization;
using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Choosing;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Results;

namespace Spreaders.Client.Runs;

/// <summary>The client's calls to the grains of a ticket's run, each repeated while the cluster has trouble.</summary>
internal sealed class RemoteRun(Ticket ticket, GrainConnection connection, Execution how, CancellationToken token)
{
    private readonly RetryPolicy retry = new(connection, how.Notices, token);
    private readonly IRunGrain run = ticket.Grain(connection);

    /// <summary>For measuring a cluster's capacity with batches that cost next to nothing.</summary>
    private static string? WorkPerBatch => Environment.GetEnvironmentVariable("SPREADERS_WORK_PER_BATCH");

    private string Hash => ticket.Run.Network.Hash;

    private IGraphGrain Graph => connection.Grains.GetGrain<IGraphGrain>(Hash);

    public Task<RunStatus> Status(TimeSpan wait) => retry.With(() => run.Status(wait));

    public async Task<RunPhase> Phase() => (await Status(TimeSpan.Zero)).Phase;

    public Task Repair() => retry.With(run.Repair);

    /// <summary>Stops and deletes the run. One that never started may have uploaded an earlier run's sums.</summary>
    public async Task Discard()
    {
        var mayHaveSums = ticket.BuildsOn && await Phase() == RunPhase.Unknown;
        await retry.With(run.Discard);
        for (var point = 0; mayHaveSums && point < ticket.Run.Parameters.P.Length; point++)
        {
            for (var shard = 0; await retry.With(Kept(point, shard).Peek) is not null; shard++)
            {
                await retry.With(Kept(point, shard).Delete);
            }
        }
    }

    /// <summary>What the store lacks of all that the client has to send it, or null.</summary>
    public async Task<string?> MissingUpload() =>
        await retry.With(Graph.Length) == 0 ? "network"
        : await LacksLists() ? "list of nodes"
        : null;

    /// <summary>The result of a finished choice at one p.</summary>
    public async Task<ChoiceResult> Choice(int point)
    {
        var first = await retry.With(() => run.ReadChoice(point, 0));
        async Task<byte[]> Get(int index) =>
            (index == 0 ? first : await retry.With(() => run.ReadChoice(point, index))).Bytes;
        return (await Parcel.Receive(first.Chunks, Get)).Open<ChoiceResult>();
    }

    public async Task Upload(Network network)
    {
        using var span = Telemetry.Source.StartActivity("upload");
        connection.Share(Hash, network);
        if (!await retry.With(() => Graph.Claim(ticket.Id, ticket.ToRequest().Solvers)))
        {
            Task Put(int index, byte[] chunk) => retry.With(() => Graph.Put(ticket.Id, index, chunk));
            var length = await GraphTransfer.Send(network, Put);
            await retry.With(() => Graph.Commit(length));
            span?.SetTag("spreaders.bytes", length);
        }
    }

    public async Task<Network> Download()
    {
        try
        {
            Task<byte[]> Get(int index) => retry.With(() => Graph.Get(index));
            var network = await retry.With(() => GraphTransfer.Fetch(Graph, Get));
            connection.Share(Hash, network);
            return network;
        }
        catch (LostDataException)
        {
            throw new FailureException(
                "The run's network is not stored (any more). Repeat its command, with the same --out and --cluster: "
                    + ticket.Run.Command
            );
        }
    }

    public async Task Start(ResultFolder folder)
    {
        var request = ticket.ToRequest() with
        {
            TraceParent = Activity.Current?.Id,
            WorkPerBatch = double.TryParse(WorkPerBatch, CultureInfo.InvariantCulture, out var work) ? work : null,
        };
        Activity.Current?.SetTag("spreaders.run", ticket.Id.ToString("N"));
        if (ticket.BuildsOn && await Phase() == RunPhase.Unknown)
        {
            request = request with { KeptShards = await UploadSums(folder[ResultFolder.Sums]) };
        }

        if (await LacksLists())
        {
            Task Put(int index, byte[] chunk) => retry.With(() => Graph.PutLists(ticket.Id, index, chunk));
            await retry.With(() => Graph.Claim(ticket.Id, request.Solvers));
            await Parcel.Of(ticket.Lists).Send(Put);
        }

        await retry.With(() => run.Start(request));
    }

    private async Task<bool> LacksLists() =>
        ticket.ToRequest().Choice is { } choice
        && !await retry.With(() => Graph.HasLists(ticket.Id, choice.ListChunks));

    /// <summary>Puts an earlier run's sums into aggregators, and returns their number for each p.</summary>
    private async Task<int[]> UploadSums(string path)
    {
        var shards = new int[ticket.Run.Parameters.P.Length];
        foreach (var (point, tally) in File.Exists(path) ? SumsFile.Read(path, (RunRecord)ticket.Run) : [])
        {
            await retry.With(() => Kept(point, shards[point]).Report(0, tally, TallyCodec.Describe(tally).Runs));
            shards[point]++;
        }

        return shards;
    }

    private IAggregatorGrain Kept(int point, int shard) =>
        new PointGrains(connection.Grains, ticket.Id, point).Aggregator(RoundLayout.Kept, shard);
}
