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

    public static IEnumerable<string> ShardKeys(Guid run, int point, RoundLayout round) =>
        Enumerable.Range(0, round.Shards).Select(shard => ShardKey(run, point, round.Name, shard));

    /// <summary>The sums of the rounds that are done.</summary>
    /// <exception cref="KeyNotFoundException">A shard is incomplete.</exception>
    public async Task<Ledger> Ledger(int point, PointLayout layout)
    {
        var ledger = new Ledger();
        var done = layout.RoundsOr(simulated: true).Where(round => round.Done);
        foreach (var some in done.SelectMany(round => ShardKeys(run, point, round)).Chunk(8))
        {
            foreach (var bytes in await Task.WhenAll(some.Select(key => grains.GetGrain<IAggregatorGrain>(key).Read())))
            {
                ledger.Add(bytes ?? throw new KeyNotFoundException("Stored sums are missing."));
            }
        }

        return ledger;
    }

    /// <summary>The planner of one p, given the request narrowed to it.</summary>
    public async Task<Planner> Planner(int point, RunRequest narrowed, PointLayout layout) =>
        new(narrowed.Parameters.SetupAt(0, network), layout.ToTuning(), await Ledger(point, layout));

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
