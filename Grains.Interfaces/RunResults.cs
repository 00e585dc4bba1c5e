using System.Runtime.InteropServices;
using Spreaders.Core.Centralities;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;

namespace Spreaders.Grains.Interfaces;

/// <summary>Assembles a run's results from its grains, a shard or a chunk at a time.</summary>
internal sealed class RunResults(IGrainFactory grains, Guid run, Network network)
{
    public static string PointKey(Guid run, int point) => $"{run:N}/{point}";

    public static string ShardKey(Guid run, int point, string round, int shard) =>
        $"{ShardPrefix(run, point, round)}{shard}";

    public static string ShardPrefix(Guid run, int point, string round) => $"{PointKey(run, point)}/{round}";

    /// <summary>Deletes the sums and the comparisons of a run.</summary>
    public static async Task Delete(IGrainFactory grains, Guid run, PointLayout?[] layouts, int[]? keptShards)
    {
        foreach (var (point, layout) in layouts.Index())
        {
            await grains.GetGrain<IPlannerGrain>(PointKey(run, point)).Stop();
            await grains.GetGrain<IComparisonGrain>(PointKey(run, point)).Delete();

            // Until its pilot is done, a p has only the sums that it took over.
            var rounds = layout?.RoundsOr(simulated: true) ?? [new(RoundLayout.Kept, keptShards?[point] ?? 0, true)];
            foreach (var some in Shards(grains, run, point, rounds))
            {
                await Task.WhenAll(some.Select(shard => shard.Delete()));
            }
        }
    }

    /// <summary>The planner of one p before any sums, given the request narrowed to it.</summary>
    public static RankingStudy EmptyPlanner(Network network, RunRequest narrowed, PointLayout layout) =>
        new(narrowed.Parameters.SetupAt(0, network), layout.ToTuning());

    /// <summary>Adds the sums of some rounds to a ledger.</summary>
    /// <exception cref="KeyNotFoundException">A shard is incomplete.</exception>
    public async Task Fill(StoredSums ledger, int point, IEnumerable<RoundLayout> rounds)
    {
        foreach (var some in Shards(grains, run, point, rounds))
        {
            foreach (var bytes in await Task.WhenAll(some.Select(shard => shard.Read())))
            {
                ledger.Add(bytes ?? throw new KeyNotFoundException("Stored sums are missing."));
            }
        }
    }

    /// <summary>The planner of one p, with the sums of the rounds that are done.</summary>
    public async Task<RankingStudy> Planner(int point, RunRequest narrowed, PointLayout layout)
    {
        var planner = EmptyPlanner(network, narrowed, layout);
        await Fill(planner.Sums, point, layout.RoundsOr(simulated: true).Where(round => round.Done));
        return planner;
    }

    /// <summary>Who leads at one p of a run that is under way.</summary>
    public async Task<InterimRanking> SoFar(int point, RunRequest narrowed, PointLayout layout)
    {
        var planner = await Planner(point, narrowed, layout);
        var name = planner.Next() is { Rows: null } opening
            ? RoundLayout.NameOf(opening, narrowed.Parameters.Runs ?? 0)
            : null;
        var underWay = new List<byte[]?>();
        foreach (var some in Shards(grains, run, point, layout.Rounds?.Where(round => round.Name == name) ?? []))
        {
            underWay.AddRange(await Task.WhenAll(some.Select(shard => shard.Peek())));
        }

        return planner.SoFar(underWay.OfType<byte[]>().Select(bytes => TallyCodec.Decode(bytes)));
    }

    public async Task<IReadOnlyList<Prediction>> Predictions(RunRequest narrowed)
    {
        var predictions = new List<Prediction>();
        foreach (var key in narrowed.SolversAt(0))
        {
            var (columns, notes) = await Columns(key);
            predictions.Add(new Prediction(key.Theory!.Value, columns[0], columns[1], columns[2], notes));
        }

        return predictions;
    }

    public async Task<CentralityTable> Centralities(RunRequest request)
    {
        var (columns, notes) = await Columns(request.Centralities);
        return new CentralityTable(network, columns[0], columns[1], columns[2], notes);
    }

    public async Task<Agreement> Agreement(int point) =>
        ComparisonCodec.Decode(await grains.GetGrain<IComparisonGrain>(PointKey(run, point)).Read());

    /// <summary>
    /// The aggregators of some rounds, as many at a time as are called at once: more where they are small.
    /// </summary>
    private static IEnumerable<IAggregatorGrain[]> Shards(
        IGrainFactory grains,
        Guid run,
        int point,
        IEnumerable<RoundLayout> rounds
    ) =>
        rounds.SelectMany(round =>
            Enumerable
                .Range(0, round.Shards)
                .Select(shard => grains.GetGrain<IAggregatorGrain>(ShardKey(run, point, round.Name, shard)))
                .Chunk(Math.Clamp(round.Shards / 16, 32, 512))
        );

    private async Task<(double[][] Columns, string[] Notes)> Columns(SolverKey key)
    {
        double[][] columns =
        [
            new double[network.NodeCount],
            new double[network.NodeCount],
            new double[network.NodeCount],
        ];
        string[] notes = [];
        for (var first = 0; first < network.NodeCount; first += SolverChunk.Nodes)
        {
            var chunk = await grains.GetGrain<ISolverGrain>(key.Id).Read(first / SolverChunk.Nodes);
            var count = Math.Min(SolverChunk.Nodes, network.NodeCount - first);
            for (var column = 0; column < columns.Length; column++)
            {
                MemoryMarshal
                    .Cast<byte, double>(chunk.Values)
                    .Slice(column * count, count)
                    .CopyTo(columns[column].AsSpan(first));
            }

            notes = chunk.Notes;
        }

        return (columns, notes);
    }
}
