using System.Runtime.InteropServices;
using Spreaders.Core.Centralities;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Results;

/// <summary>Assembles the results of a ranking from its grains, a shard or a chunk at a time.</summary>
/// <remarks>A request that is called narrowed is one of <see cref="RunRequest.Points"/>.</remarks>
internal sealed class RunResults(IGrainFactory grains, Guid run, Network network)
{
    /// <summary>The ranking at one p, with the sums of the rounds that are done.</summary>
    public async Task<RankingStudy> Ranking(int point, RunRequest narrowed, PointLayout layout)
    {
        var ranking = (RankingStudy)narrowed.Parameters.StudyAt(0, network, layout.Tuning);
        await At(point).Fill(ranking.Sums, layout.FinishedRounds);
        return ranking;
    }

    /// <summary>Who leads at one p of a run that is under way.</summary>
    public async Task<InterimRanking> SoFar(int point, RunRequest narrowed, PointLayout layout)
    {
        var ranking = await Ranking(point, narrowed, layout);
        var name = ranking.Next() is { Rows: null } firstStage ? RoundLayout.NameOf(firstStage, narrowed) : null;
        var underWay = At(point).Fetch(layout.Rounds.Where(round => round.Name == name), shard => shard.Peek());
        return ranking.SoFar((await underWay.OfType<byte[]>().ToListAsync()).Select(bytes => TallyCodec.Decode(bytes)));
    }

    public async Task<IReadOnlyList<Prediction>> Predictions(RunRequest narrowed)
    {
        var predictions = new List<Prediction>();
        foreach (var key in narrowed.Theories)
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

    public async Task<Agreement> Agreement(int point) => ComparisonCodec.Decode(await At(point).Comparison.Read());

    private PointGrains At(int point) => new(grains, run, point);

    private async Task<(double[][] Columns, string[] Notes)> Columns(SolverKey key)
    {
        var nodes = network.NodeCount;
        double[][] columns = [new double[nodes], new double[nodes], new double[nodes]];
        string[] notes = [];
        for (var first = 0; first < nodes; first += SolverChunk.Nodes)
        {
            var chunk = await grains.GetGrain<ISolverGrain>(key.Id).Read(first / SolverChunk.Nodes);
            var count = Math.Min(SolverChunk.Nodes, nodes - first);
            var values = MemoryMarshal.Cast<byte, double>(chunk.Values);
            foreach (var (index, column) in columns.Index())
            {
                values.Slice(index * count, count).CopyTo(column.AsSpan(first));
            }

            notes = chunk.Notes;
        }

        return (columns, notes);
    }
}
