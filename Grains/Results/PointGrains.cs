using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Legacy;

namespace Spreaders.Grains.Results;

/// <summary>The grains of one run at one p, and their sums. Their keys are part of the stored format.</summary>
internal sealed class PointGrains(IGrainFactory grains, Guid run, int point)
{
    // Shards are called in parallel, in groups. Larger groups save round trips and take more memory. A group is a
    // fixed share of its round, within bounds, because the more shards a round has, the smaller each is.
    private const int UsualGroups = 16;
    private const int FewestInGroup = 32;
    private const int MostInGroup = 512;

    private readonly string key = $"{run:N}/{point}";

    public IPilotGrain Pilot => grains.GetGrain<IPilotGrain>(key);

    public IPlannerGrain Planner => grains.GetGrain<IPlannerGrain>(key);

    public IComparisonGrain Comparison => grains.GetGrain<IComparisonGrain>(key);

    /// <summary>The keys of a round's aggregators are this, followed by the shard's number.</summary>
    public string ShardPrefix(string round) => $"{key}/{round}";

    public IAggregatorGrain Aggregator(string round, int shard) =>
        grains.GetGrain<IAggregatorGrain>($"{ShardPrefix(round)}{shard}");

    /// <summary>Fetches the sums of some finished rounds.</summary>
    /// <exception cref="LostDataException">A shard is incomplete.</exception>
    public async Task Fill(StoredSums sums, IEnumerable<RoundLayout> rounds)
    {
        await foreach (var bytes in Fetch(rounds, shard => shard.Read()))
        {
            sums.Add(bytes ?? throw new LostDataException("Stored sums are missing."));
        }
    }

    /// <summary>Calls every shard of some rounds in order, and gives its sums in today's format.</summary>
    public async IAsyncEnumerable<byte[]?> Fetch(
        IEnumerable<RoundLayout> rounds,
        Func<IAggregatorGrain, Task<byte[]?>> read
    )
    {
        foreach (var group in InGroups(rounds))
        {
            foreach (var bytes in await Task.WhenAll(group.Select(read)))
            {
                yield return bytes is null ? null : Release1.ToCurrentSums(bytes);
            }
        }
    }

    /// <summary>Stops the planner, and deletes the comparison and the sums of these rounds.</summary>
    public async Task Delete(IEnumerable<RoundLayout> rounds)
    {
        await Planner.Stop();
        await Comparison.Delete();
        foreach (var group in InGroups(rounds))
        {
            await Task.WhenAll(group.Select(shard => shard.Delete()));
        }
    }

    private IEnumerable<IAggregatorGrain[]> InGroups(IEnumerable<RoundLayout> rounds) =>
        rounds.SelectMany(round =>
            Enumerable
                .Range(0, round.Shards)
                .Select(shard => Aggregator(round.Name, shard))
                .Chunk(Math.Clamp(round.Shards / UsualGroups, FewestInGroup, MostInGroup))
        );
}
