using Spreaders.Core.Centralities;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Comparisons;

/// <summary>Sets theories and centralities against a simulation.</summary>
internal static class Comparison
{
    public static Agreement Compare(
        SimulationResult result,
        RankBy rankBy,
        IReadOnlyList<Prediction> predictions,
        CentralityTable centralities,
        CancellationToken cancellation = default
    )
    {
        double[] bs = [.. result.Nodes.Select(node => node.B)];
        var samples = ByMeasure<Sample>.From(measure =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new Sample(result, measure, bs);
        });

        ByMeasure<RankAgreement> Centrality(double[] scores)
        {
            var column = new RankedColumn(scores);
            return ByMeasure<RankAgreement>.From(measure => column.Against(samples.Of(measure).Ranks, cancellation));
        }

        var rankedBy = result.Resolve(rankBy);
        var numbers = new Agreement(
            rankedBy.ToString().ToLowerInvariant(),
            ClosestTheory: null,
            ClosestError: null,
            predictions
                .DistinctBy(prediction => prediction.Theory)
                .ToDictionary(
                    prediction => prediction.Theory.Name(),
                    prediction => ByMeasure<Fit>.From(measure => samples.Of(measure).Against(prediction, cancellation))
                ),
            new Dictionary<string, ByMeasure<RankAgreement>>
            {
                ["degree"] = Centrality([.. bs.Select((_, node) => (double)result.Network.Degree(node))]),
                ["kcore"] = Centrality(centralities.KCore),
                ["eigenvector"] = Centrality(centralities.Eigenvector),
                ["nonbacktracking"] = Centrality(centralities.NonBacktracking),
            },
            new Dictionary<string, RankAgreement>
            {
                ["endemic_duration"] = samples.Endemic.Ranks.Against(samples.Duration.Ranks, cancellation),
                ["endemic_size"] = samples.Endemic.Ranks.Against(samples.Size.Ranks, cancellation),
                ["duration_size"] = samples.Duration.Ranks.Against(samples.Size.Ranks, cancellation),
            },
            Reliability.LateShare(result),
            Reliability.TopRanks(result, rankedBy),
            Verdict: [],
            Warnings: []
        );
        var means = ByMeasure<Mean>.From(measure => samples.Of(measure).Pooled);
        return new Verdict(numbers, rankedBy, means, result.Options, bs.Length).Pronounce();
    }
}
