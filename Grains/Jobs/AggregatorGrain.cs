using Orleans.Placement;
using Spreaders.Core.Estimates;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Jobs;

/// <summary>Merges each batch exactly once: the sums and the runs that they cover are stored in one write.</summary>
/// <remarks>A complete shard leaves memory, so a silo holds only the shards being worked on.</remarks>
[GrainType("aggregator"), PreferLocalPlacement]
internal sealed class AggregatorGrain([PersistentState("aggregator")] IPersistentState<AggregatorState> storage)
    : StoredGrain<AggregatorState>(storage),
        IAggregatorGrain
{
    public Task<bool> Has(long firstRun, long runs) => Task.FromResult(State.Runs.CountIn(firstRun, runs) == runs);

    public async Task Report(long firstRun, byte[] tally, long totalRuns)
    {
        var reported = TallyCodec.Decode(tally);
        var runs = reported.Runs;
        if (firstRun < 0 || runs <= 0 || runs > totalRuns - firstRun)
        {
            throw new ArgumentException($"{runs} runs from {firstRun} are not among the {totalRuns} of the shard.");
        }

        if (await Has(firstRun, runs))
        {
            return;
        }

        if (State.Tally is not null)
        {
            reported.Add(TallyCodec.Decode(State.Tally));
            tally = TallyCodec.Encode(reported, TallyCodec.VersionOf(tally));
        }

        State.Runs.Add(firstRun, runs);
        (State.Tally, State.Complete) = (tally, reported.Runs == totalRuns);
        await Save();
        if (State.Complete)
        {
            DeactivateOnIdle();
        }
    }

    public Task<byte[]?> Read()
    {
        DeactivateOnIdle();
        return Task.FromResult(State.Complete ? State.Tally : null);
    }

    public Task Delete() => Erase();
}

[GenerateSerializer, Alias("aggregator-state")]
internal sealed class AggregatorState : StoredState
{
    [Id(0)]
    public RangeSet Runs { get; init; } = new();

    [Id(1)]
    public byte[]? Tally { get; set; }

    [Id(2)]
    public bool Complete { get; set; }
}
