using System.Runtime.InteropServices;
using System.Text.Json;
using Spreaders.Core.Centralities;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Grains.Interfaces;

/// <summary>Assembles a run's results from its grains, a shard or a chunk at a time.</summary>
internal sealed class RunResults(IGrainFactory grains, Guid run, Network network)
{
    /// <summary>The comparison is stored in the form that it has in run.json.</summary>
    public static JsonSerializerOptions Json { get; } =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static string PointKey(Guid run, int point) => $"{run:N}/{point}";

    public static string ShardKey(Guid run, int point, int shard) => $"{PointKey(run, point)}/{shard}";

    /// <exception cref="KeyNotFoundException">A shard is incomplete.</exception>
    public async Task<SimulationResult> Simulation(int point, double p, RunRequest request, PointLayout layout)
    {
        var builder = new ResultBuilder(network, p, request.Options, layout.Threshold);
        foreach (var shards in Enumerable.Range(0, layout.Shards).Chunk(8))
        {
            var reads = shards.Select(shard => grains.GetGrain<IAggregatorGrain>(ShardKey(run, point, shard)).Read());
            foreach (var bytes in await Task.WhenAll(reads))
            {
                builder.Add(TallyCodec.Decode(bytes ?? throw new KeyNotFoundException("Stored sums are missing.")));
            }
        }

        return builder.Build();
    }

    public async Task<IReadOnlyList<Prediction>> Predictions(RunRequest request, double p)
    {
        var predictions = new List<Prediction>();
        foreach (var key in request.SolversAt(p))
        {
            var (columns, notes) = await Columns(key);
            predictions.Add(new Prediction(key.Theory!.Value, columns[0], columns[1], columns[2], notes));
        }

        return predictions;
    }

    public async Task<CentralityTable> Centralities(RunRequest request)
    {
        var (columns, notes) = await Columns(request.Centralities);
        return new CentralityTable(columns[0], columns[1], columns[2], notes);
    }

    public async Task<Agreement> Agreement(int point) =>
        JsonSerializer.Deserialize<Agreement>(
            await grains.GetGrain<IComparisonGrain>(PointKey(run, point)).Read(),
            Json
        ) ?? throw new InvalidDataException("The stored comparison is damaged.");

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
