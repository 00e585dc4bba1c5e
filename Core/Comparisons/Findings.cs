using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>What the numbers of an <see cref="Agreement"/> come to. The client puts it into words.</summary>
/// <remarks>Findings follow from the numbers and the simulation alone, so they are never stored.</remarks>
/// <param name="RankedBy">The measure that was to rank the nodes.</param>
/// <param name="JudgedBy">The same measure or, if the simulation never saw it, one that it did see.</param>
/// <param name="TheoriesAsked">How many theories were set against the simulation.</param>
/// <param name="Theory">The closest of them. Null if none has a value for every node.</param>
/// <param name="Centrality">The centrality that finds the leaders best. Null if there is no ranking to predict.</param>
/// <param name="DistortingLateShare">The late share, if it is so large that the cut-off distorts the means.</param>
internal sealed record Findings(
    RankBy RankedBy,
    RankBy JudgedBy,
    int TheoriesAsked,
    TheoryFinding? Theory,
    CentralityFinding? Centrality,
    double? DistortingLateShare
)
{
    /// <summary>From this <see cref="Agreement.LateShare"/> on, the cut-off distorts the finite means.</summary>
    private const double DistortingShare = 0.01;

    public static Findings Of(Agreement agreement, SimulationResult result)
    {
        var rankedBy = Enum.Parse<RankBy>(agreement.RankedBy, ignoreCase: true);
        var measure = SimulatedMeasure.AbleToJudge(result, rankedBy);
        var isAnyEndemic = SimulatedMeasure.PooledMean(result, RankBy.Endemic).Value > 0;
        var cutOffDistorts = agreement.LateShare >= DistortingShare && isAnyEndemic;
        return new Findings(
            rankedBy,
            measure,
            agreement.Theories.Count,
            agreement.ClosestTheory is { } name
                ? TheoryFinding.Of(name, agreement.Theories[name], measure, result)
                : null,
            CentralityFinding.Best(agreement, measure),
            cutOffDistorts ? agreement.LateShare : null
        );
    }
}
