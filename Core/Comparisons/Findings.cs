using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>What the numbers of an <see cref="Agreement"/> come to. The client puts it into words.</summary>
/// <remarks>Findings follow from the numbers and the simulation alone, so they are never stored.</remarks>
/// <param name="RankedBy">The measure that was to rank the nodes.</param>
/// <param name="JudgedBy">The same measure or, if the simulation never saw it, one that it did see.</param>
/// <param name="TheoriesAsked">How many theories were set against the simulation.</param>
/// <param name="Theory">The closest of them. Null if none has a value for every node.</param>
/// <param name="Centrality">The centrality that finds the leaders best. Null if there is no ranking to predict.</param>
/// <param name="HasLateOutbreaks">Whether so many outbreaks end near the cut-off that it distorts the means.</param>
/// <param name="CutOff">How survival goes on towards the cut-off. Null if all outbreaks die out, or none does.</param>
internal sealed record Findings(
    RankBy RankedBy,
    RankBy JudgedBy,
    int TheoriesAsked,
    TheoryFinding? Theory,
    CentralityFinding? Centrality,
    bool HasLateOutbreaks,
    CutOffFinding? CutOff
)
{
    /// <summary>From this <see cref="Agreement.LateShare"/> on, the cut-off distorts the finite means.</summary>
    private const double DistortingShare = 0.01;

    public static Findings Of(Agreement agreement, SimulationResult result)
    {
        var rankedBy = Enum.Parse<RankBy>(agreement.RankedBy, ignoreCase: true);
        var measure = SimulatedMeasure.AbleToJudge(result, rankedBy);
        return new Findings(
            rankedBy,
            measure,
            agreement.Theories.Count,
            agreement.ClosestTheory is { } name
                ? TheoryFinding.Of(name, agreement.Theories[name], measure, result)
                : null,
            CentralityFinding.Best(agreement, measure),
            agreement.LateShare >= DistortingShare,
            CutOffFinding.Of(result)
        );
    }
}
