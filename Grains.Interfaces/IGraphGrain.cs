using Orleans.CodeGeneration;

namespace Spreaders.Grains.Interfaces;

/// <summary>A network, keyed by its content hash and stored once, in chunks, for as long as a run claims it.</summary>
[Alias("graph"), Version(Release.Version)]
internal interface IGraphGrain : IGrainWithStringKey
{
    /// <summary>Keeps the network and these solvers' results for a run. True if it is already uploaded.</summary>
    [Alias("claim")]
    Task<bool> Claim(Guid run, SolverKey[] solvers);

    /// <summary>Stores a chunk for a run that has a claim. All but the last are full.</summary>
    [Alias("put")]
    Task Put(Guid run, int index, [Immutable] byte[] chunk);

    /// <summary>Checks that the chunks are a valid network with this hash, and makes it available.</summary>
    [Alias("commit"), ResponseTimeout("00:10:00")]
    Task Commit(long length);

    /// <summary>The length in bytes, or 0 if the network is not available.</summary>
    [Alias("length")]
    Task<long> Length();

    [Alias("get")]
    Task<byte[]> Get(int index);

    /// <summary>Stores a chunk of a run's <see cref="ChoiceLists"/>, for no longer than the run has a claim.</summary>
    [Alias("put-lists")]
    Task PutLists(Guid run, int index, [Immutable] byte[] chunk);

    /// <summary>Whether so many chunks of those lists are stored.</summary>
    [Alias("has-lists")]
    Task<bool> HasLists(Guid run, int chunks);

    /// <summary>Marks the network as not uploaded. Whoever finds a chunk missing or damaged calls this.</summary>
    [Alias("forget")]
    Task Forget();
}
