using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Theories;

/// <summary>The nodes in order of influence by theory alone.</summary>
/// <param name="Source">The prediction that ranks, or null if none has values and the order is that of degree.</param>
/// <param name="Measure">The measure that the choice came to, never Auto.</param>
/// <param name="Order">The nodes, most influential first. Ties go to the higher degree.</param>
internal sealed record TheoryRanking(Prediction? Source, RankBy Measure, int[] Order)
{
    /// <summary>Ranks by the best theory that has a value for every node, or failing that for some.</summary>
    public static TheoryRanking Of(Network network, IReadOnlyList<Prediction> predictions, RankBy by)
    {
        var candidates = predictions
            .InOrderOfPreference()
            .Select(source =>
            {
                var measure = Ranking.Resolve(by, source.Bs.Average());
                return (Source: source, Measure: measure, Scores: source.Scores(measure));
            });
        var (best, measure, scores) = candidates
            .Where(candidate => !candidate.Scores.Any(double.IsNaN))
            .Concat(candidates.Where(candidate => !candidate.Scores.All(double.IsNaN)))
            .FirstOrDefault();
        return best is null
            ? new TheoryRanking(null, Ranking.Resolve(by, 1), Ranking.Order(network, new double[network.NodeCount]))
            : new TheoryRanking(best, measure, Ranking.Order(network, scores));
    }
}
