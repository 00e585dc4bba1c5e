using Orleans.CodeGeneration;

namespace Spreaders.Grains.Interfaces;

/// <summary>The sums of one shard, which is a range of a round's rows. Runs count from the round's first.</summary>
[Alias("aggregator"), Version(Release.Version)]
internal interface IAggregatorGrain : IGrainWithStringKey
{
    [Alias("has")]
    Task<bool> Has(long firstRun, long runs);

    /// <summary>Merges and stores an encoded tally, unless its runs are already counted.</summary>
    [Alias("report")]
    Task Report(long firstRun, [Immutable] byte[] tally, long totalRuns);

    /// <summary>The encoded tally, or null while runs are missing.</summary>
    [Alias("read")]
    Task<byte[]?> Read();

    /// <summary>The encoded tally of the runs so far, or null if there are none.</summary>
    [Alias("peek")]
    Task<byte[]?> Peek();

    [Alias("delete")]
    Task Delete();
}
