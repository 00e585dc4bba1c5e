using Spreaders.Core.Studies;
using Spreaders.Grains.Alarms;
using Spreaders.Grains.Choosing;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Graphs;

/// <summary>Stores a network, and deletes it and its solvers' results some time after their last run.</summary>
/// <remarks>It asks whether each run still exists, so a client that vanishes mid-upload leaves nothing.</remarks>
[GrainType("graph")]
internal sealed class GraphGrain(
    [PersistentState("graph")] IPersistentState<GraphState> storage,
    BlobStore blobs,
    GraphCache cache,
    WorkerSettings settings
) : WakingGrain<GraphState>(storage), IGraphGrain
{
    /// <summary>Room for every theory at every p.</summary>
    private const int MostSolvers = 8 * RunParameters.MostPs;

    protected override TimeSpan Period => TimeSpan.FromSeconds(Math.Max(1, settings.KeepNetworks.TotalSeconds / 4));

    private string Hash => this.GetPrimaryKeyString();

    public async Task<bool> Claim(Guid run, SolverKey[] solvers)
    {
        RunRequest.ValidateHash(Hash);
        if (solvers is null || solvers.Length > MostSolvers || solvers.Any(key => key?.GraphHash != Hash))
        {
            throw new ArgumentException("A claim names too many solvers, or those of another network.");
        }

        await Alarm.Ensure(Period);
        State.Claims[run] = new GraphClaim(DateTime.UtcNow, [.. solvers.Select(key => key.Id)]);
        await Save();
        return State.Length > 0;
    }

    public async Task Put(Guid run, int index, byte[] chunk)
    {
        var isInOrder = index >= 0 && index <= State.Chunks && index < GraphTransfer.MostChunks;
        var hasValidSize = chunk is { Length: > 0 and <= GraphTransfer.ChunkBytes };
        if (!State.Claims.TryGetValue(run, out var claim) || !isInOrder || !hasValidSize)
        {
            throw new ArgumentException($"Chunk {index} has no claim, comes out of order or has the wrong size.");
        }

        // A checked network is never overwritten. A chunk is counted before it is stored, so none is ever orphaned.
        if (State.Length == 0)
        {
            State.Chunks = Math.Max(State.Chunks, index + 1);
            State.Claims[run] = claim with { Seen = DateTime.UtcNow };
            await Save();
            await blobs.Put(Hash, index, chunk);
        }
    }

    public async Task Commit(long length)
    {
        if (State.Length > 0)
        {
            return;
        }

        if (length <= 0 || length > (long)State.Chunks * GraphTransfer.ChunkBytes)
        {
            throw new ArgumentException($"{State.Chunks} chunks cannot hold {length} bytes.");
        }

        // Loading the network checks it against its hash.
        await cache.Get(Hash, length);
        State.Length = length;
        await Save();
    }

    public Task<long> Length() => Task.FromResult(State.Length);

    public Task<byte[]> Get(int index) => blobs.Get(Hash, index);

    public Task PutLists(Guid run, int index, byte[] chunk) =>
        State.Claims.ContainsKey(run) && index is >= 0 and < Parcel.MostChunks && chunk?.Length <= Parcel.ChunkBytes
            ? blobs.Put(ChoiceKeys.Lists(run), index, chunk)
            : throw new ArgumentException($"Chunk {index} of the lists has no claim, or is out of range.");

    public Task<bool> HasLists(Guid run, int chunks) => blobs.Has(ChoiceKeys.Lists(run), chunks);

    public Task Forget()
    {
        State.Length = 0;
        return State.Claims.Count > 0 ? Save() : Task.CompletedTask;
    }

    public override async Task Wake()
    {
        foreach (var (run, claim) in State.Claims.ToList())
        {
            if ((await GrainFactory.GetGrain<IRunGrain>(run).Status(TimeSpan.Zero)).Phase != RunPhase.Unknown)
            {
                State.Claims[run] = claim with { Seen = DateTime.UtcNow };
            }
            else if (DateTime.UtcNow - claim.Seen > settings.KeepNetworks)
            {
                var wanted = State.Claims.Where(other => other.Key != run).SelectMany(other => other.Value.Solvers);
                foreach (var solver in claim.Solvers.Except(wanted))
                {
                    await GrainFactory.GetGrain<ISolverGrain>(solver).Delete();
                }

                // A run deletes its own lists, unless its client vanished before starting it.
                await blobs.Delete(ChoiceKeys.Lists(run), count: 0);
                State.Claims.Remove(run);
            }
        }

        if (State.Claims.Count > 0)
        {
            await Save();
            return;
        }

        // This only deletes, so it works in a full store. After a crash halfway, the next reader calls Forget.
        State.Length = 0;
        await blobs.Delete(Hash, State.Chunks);
        await Erase();
        await Alarm.Cancel();
    }
}

[GenerateSerializer, Alias("graph-state")]
internal sealed class GraphState : StoredState
{
    /// <summary>Zero until the upload is complete and checked.</summary>
    [Id(0)]
    public long Length { get; set; }

    [Id(1)]
    public int Chunks { get; set; }

    [Id(2)]
    public Dictionary<Guid, GraphClaim> Claims { get; init; } = [];
}

[GenerateSerializer, Immutable, Alias("graph-claim")]
internal sealed record GraphClaim([property: Id(0)] DateTime Seen, [property: Id(1)] string[] Solvers);
