using Orleans.Concurrency;
using Orleans.Placement;
using Spreaders.Core.Estimates;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Legacy;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Jobs;

/// <summary>Merges each batch exactly once: the sums and the runs that they cover are stored in one write.</summary>
/// <remarks>
/// Reports that arrive during a write share the next one. Otherwise a shard that all silos work on could take only one
/// batch for each round trip to the store. The grain deactivates when it is complete or read, to free its memory.
/// </remarks>
[GrainType("aggregator"), PreferLocalPlacement, Reentrant]
internal sealed class AggregatorGrain([PersistentState("aggregator")] IPersistentState<AggregatorState> storage)
    : StoredGrain<AggregatorState>(storage),
        IAggregatorGrain,
        IDisposable
{
    /// <summary>A merge holds this until it is stored, so that no other call sees sums that may yet be lost.</summary>
    private readonly SemaphoreSlim turn = new(1);
    private readonly List<(long FirstRun, long Runs, byte[] Tally)> waiting = [];

    public Task<bool> Has(long firstRun, long runs) => InTurn(() => Task.FromResult(Holds(firstRun, runs)));

    public async Task Report(long firstRun, byte[] tally, long totalRuns)
    {
        var runs = TallyCodec.Describe(Release1.ToCurrentSums(tally)).Runs;
        if (firstRun < 0 || runs <= 0 || runs > totalRuns - firstRun)
        {
            throw new ArgumentException($"{runs} runs from {firstRun} are not among the {totalRuns} of the shard.");
        }

        var report = (firstRun, runs, tally);
        waiting.Add(report);
        var isCounted = await InTurn(async () =>
        {
            // An earlier turn may have taken this report from the list and then failed, so it is passed in again.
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

    public Task<byte[]?> Read() => ReadAndDeactivate(onlyIfComplete: true);

    public Task<byte[]?> Peek() => ReadAndDeactivate(onlyIfComplete: false);

    public Task Delete() =>
        InTurn(async () =>
        {
            await Erase();
            return true;
        });

    public void Dispose() => turn.Dispose();

    private bool Holds(long firstRun, long runs) => State.Runs.CountIn(firstRun, runs) == runs;

    private Task<byte[]?> ReadAndDeactivate(bool onlyIfComplete)
    {
        DeactivateOnIdle();
        return InTurn(() => Task.FromResult(onlyIfComplete && !State.Complete ? null : State.Tally));
    }

    private async Task Merge((long FirstRun, long Runs, byte[] Tally)[] reports, long totalRuns)
    {
        waiting.Clear();
        var counted = State.Runs.Copy();
        List<byte[]> parts = State.Tally is { } stored ? [stored] : [];
        foreach (var (firstRun, runs, tally) in reports.Where(one => counted.CountIn(one.FirstRun, one.Runs) == 0))
        {
            counted.Add(firstRun, runs);
            parts.Add(tally);
        }

        var sum = TallyCodec.Decode(Release1.ToCurrentSums(parts[0]));
        foreach (var part in parts.Skip(1))
        {
            sum.Add(TallyCodec.Decode(Release1.ToCurrentSums(part)));
        }

        // The state changes only when all is computed, so a fault before that leaves it as it is stored.
        State.Tally = parts is [var only] ? only : Release1.EncodeLike(parts[^1], sum);
        State.Runs = counted;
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
