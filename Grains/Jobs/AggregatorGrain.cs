using Orleans.Concurrency;
using Orleans.Placement;
using Spreaders.Core.Estimates;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Jobs;

/// <summary>Merges each batch exactly once: the sums and the runs that they cover are stored in one write.</summary>
/// <remarks>
/// Reports that arrive during a write share the next one, so a shard that all silos work on is not held to one batch
/// for each round trip to the store. A complete shard leaves memory.
/// </remarks>
[GrainType("aggregator"), PreferLocalPlacement, Reentrant]
internal sealed class AggregatorGrain([PersistentState("aggregator")] IPersistentState<AggregatorState> storage)
    : StoredGrain<AggregatorState>(storage),
        IAggregatorGrain,
        IDisposable
{
    /// <summary>Whoever holds it sees only state that is stored.</summary>
    private readonly SemaphoreSlim turn = new(1);
    private readonly List<(long FirstRun, long Runs, byte[] Tally)> waiting = [];

    public Task<bool> Has(long firstRun, long runs) => InTurn(() => Task.FromResult(Holds(firstRun, runs)));

    public async Task Report(long firstRun, byte[] tally, long totalRuns)
    {
        var runs = TallyCodec.Describe(tally).Runs;
        if (firstRun < 0 || runs <= 0 || runs > totalRuns - firstRun)
        {
            throw new ArgumentException($"{runs} runs from {firstRun} are not among the {totalRuns} of the shard.");
        }

        var report = (firstRun, runs, tally);
        waiting.Add(report);
        var isCounted = await InTurn(async () =>
        {
            // The report is still waiting unless an earlier turn has taken it, and even that may have failed.
            if (!Holds(firstRun, runs))
            {
                await Merge([report, .. waiting], totalRuns);
            }

            waiting.Remove(report);
            return Holds(firstRun, runs);
        });
        if (!isCounted)
        {
            throw new ArgumentException($"{runs} runs from {firstRun} overlap some that are already counted.");
        }
    }

    public Task<byte[]?> Read() => Leave(() => State.Complete ? State.Tally : null);

    public Task<byte[]?> Peek() => Leave(() => State.Tally);

    public Task Delete() =>
        InTurn(async () =>
        {
            await Erase();
            return true;
        });

    public void Dispose() => turn.Dispose();

    private bool Holds(long firstRun, long runs) => State.Runs.CountIn(firstRun, runs) == runs;

    private Task<byte[]?> Leave(Func<byte[]?> answer)
    {
        DeactivateOnIdle();
        return InTurn(() => Task.FromResult(answer()));
    }

    private async Task Merge((long FirstRun, long Runs, byte[] Tally)[] reports, long totalRuns)
    {
        waiting.Clear();
        var counted = State.Runs.Copy();
        var parts = new List<byte[]>(State.Tally is { } stored ? [stored] : []);
        foreach (var (firstRun, runs, tally) in reports.Where(one => counted.CountIn(one.FirstRun, one.Runs) == 0))
        {
            counted.Add(firstRun, runs);
            parts.Add(tally);
        }

        var sum = TallyCodec.Decode(parts[0]);
        foreach (var part in parts.Skip(1))
        {
            sum.Add(TallyCodec.Decode(part));
        }

        // Nothing above has touched the state, so a fault there leaves it as stored.
        var bytes = parts is [var only] ? only : TallyCodec.Encode(sum, TallyCodec.VersionOf(parts[^1]));
        State.Runs = counted;
        State.Tally = bytes;
        State.Complete = sum.Runs == totalRuns;
        await Save();
        if (State.Complete)
        {
            DeactivateOnIdle();
        }
    }

    private async Task<T> InTurn<T>(Func<Task<T>> work)
    {
        await turn.WaitAsync();
        try
        {
            return await work();
        }
        finally
        {
            turn.Release();
        }
    }
}

[GenerateSerializer, Alias("aggregator-state")]
internal sealed class AggregatorState : StoredState
{
    [Id(0)]
    public RangeSet Runs { get; set; } = new();

    [Id(1)]
    public byte[]? Tally { get; set; }

    [Id(2)]
    public bool Complete { get; set; }
}
