using Orleans.Storage;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Storage;

/// <summary>
/// Chunks of networks and of solver results, in grain storage but with no activation, so that every silo reads them
/// directly and none keeps them in memory.
/// </summary>
internal sealed class BlobStore(IGrainStorage storage)
{
    private const string Name = "blob";

    public Task Put(string owner, int index, byte[] bytes) => With(owner, index, (id, state) =>
        {
            state.State = new Blob { Bytes = bytes };
            return storage.WriteStateAsync(Name, id, state);
        });

    /// <exception cref="KeyNotFoundException">There is no such chunk.</exception>
    public async Task<byte[]> Get(string owner, int index)
    {
        var state = await With(owner, index, (_, _) => Task.CompletedTask);
        var blob = state.RecordExists
            ? state.State!
            : throw new KeyNotFoundException($"Stored chunk {index} is missing.");
        blob.RequireKnownFormat();
        return blob.Bytes;
    }

    /// <summary>Deletes so many chunks, and any that follow: the store may have lost their count.</summary>
    public async Task Delete(string owner, int count)
    {
        for (var (index, existed) = (0, true); index < count || existed; index++)
        {
            await With(owner, index, (id, state) =>
                (existed = state.RecordExists) ? storage.ClearStateAsync(Name, id, state) : Task.CompletedTask
            );
        }
    }

    // Writing and clearing need the ETag that a read gives.
    private async Task<GrainState<Blob>> With(string owner, int index, Func<GrainId, GrainState<Blob>, Task> action)
    {
        var id = GrainId.Create(Name, $"{owner}/{index}");
        var state = new GrainState<Blob>(new Blob());
        try
        {
            await storage.ReadStateAsync(Name, id, state);
            await action(id, state);
            return state;
        }
        catch (Exception cause)
        {
            throw new IOException($"Storage failed: {Faults.Describe(cause)}");
        }
    }
}

[GenerateSerializer, Alias("blob")]
internal sealed class Blob : StoredState
{
    [Id(0)]
    public byte[] Bytes { get; init; } = [];
}
