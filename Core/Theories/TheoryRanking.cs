using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Theories;

/// <summary>The nodes in order of influence by theory alone.</summary>
/// <param name="Source">The prediction that ranks, or null if none has values and the order is that of degree.</param>
/// <param name="RankedBy">The measure that the choice came to, never Auto.</param>
/// <param name="Order">The nodes, most influential first.</param>
internal sealed record TheoryRanking(Prediction? Source, RankBy RankedBy, int[] Order)
{
    /// <summary>A smaller 1 − b may be the rounding of a solver.</summary>
    private const double NoChance = 1e-9;

    /// <summary>Ranks by the best theory that has a value for every node, or failing that for some.</summary>
    public static TheoryRanking Of(Network network, IReadOnlyList<Prediction> predictions, RankBy choice)
    {
        var candidates =
            from source in predictions.InOrderOfPreference()
            let resolved = Endemicity.Resolve(choice, source.Bs)
            select (Source: source, Measure: resolved, Scores: source.Scores(resolved));
        var (best, measure, scores) = candidates
            .Where(candidate => !candidate.Scores.Any(double.IsNaN))
            .Concat(candidates.Where(candidate => !candidate.Scores.All(double.IsNaN)))
            .FirstOrDefault();
        if (best is null)
        {
            return new(null, Endemicity.Resolve(choice, []), Ranking.Order(network, _ => (0, 0)));
        }

        return new(best, measure, Ranking.Order(network, node => KeyOf(best, measure, node, scores[node])));
    }

    // The score for 1 − b is −b. Nodes whose chance is mere rounding all get −1, so that size orders them.
    private static (double, double) KeyOf(Prediction source, RankBy measure, int node, double score) =>
        measure == RankBy.Endemic ? (score < NoChance - 1 ? -1 : score, source.Sizes[node]) : (score, 0);
}
