using Orleans.Storage;
using Spreaders.Core;

namespace Spreaders.Grains.Storage;

/// <summary>
/// Chunks of networks, of lists of nodes and of results. They are in grain storage but belong to no grain, so every
/// silo reads them directly and none keeps them in memory.
/// </summary>
internal sealed class BlobStore(IGrainStorage storage)
{
    private const string Name = "blob";

    public Task Put(string owner, int index, byte[] bytes) =>
        With(owner, index, (id, state) =>
        {
            state.State = new Blob { Bytes = bytes };
            return storage.WriteStateAsync(Name, id, state);
        });

    /// <exception cref="LostDataException">There is no such chunk.</exception>
    public async Task<byte[]> Get(string owner, int index)
    {
        var state = await With(owner, index, (_, _) => Task.CompletedTask);
        var blob = state.RecordExists ? state.State! : throw new LostDataException($"Stored chunk {index} is missing.");
        blob.RequireKnownFormat();
        return blob.Bytes;
    }

    /// <summary>Whether the first so many chunks are all there.</summary>
    public async Task<bool> Has(string owner, int count)
    {
        var exists = true;
        for (var index = 0; exists && index < count; index++)
        {
            exists = (await With(owner, index, (_, _) => Task.CompletedTask)).RecordExists;
        }

        return exists;
    }

    /// <summary>Deletes so many chunks, and any that follow them, since the store may have lost the count.</summary>
    public async Task Delete(string owner, int count)
    {
        var existed = true;
        for (var index = 0; index < count || existed; index++)
        {
            await With(owner, index, (id, state) =>
            {
                existed = state.RecordExists;
                return existed ? storage.ClearStateAsync(Name, id, state) : Task.CompletedTask;
            });
        }
    }

    // Every action starts with a read, because writing and clearing need the ETag that it gives.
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
