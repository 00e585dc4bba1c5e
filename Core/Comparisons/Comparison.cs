using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Comparisons;

/// <summary>Sets theories, centralities or scores of your own against one measure of a simulation.</summary>
/// <remarks>The numbers are those under "agreement" in the run.json of <c>spreaders run</c>.</remarks>
public sealed class Comparison
{
    private readonly SimulatedMeasure simulated;
    private readonly int nodes;

    /// <summary>Prepares a simulation for any number of comparisons.</summary>
    /// <param name="result">The simulation.</param>
    /// <param name="by">The measure. By default, the one by which <see cref="SimulationResult.Rank"/> goes.</param>
    /// <exception cref="InvalidInputException">The measure is coverage, which was not counted.</exception>
    public Comparison(SimulationResult result, RankBy by = RankBy.Auto)
    {
        ArgumentNullException.ThrowIfNull(result);
        Measure = result.Resolve(by);
        nodes = result.Nodes.Count;
        simulated = new SimulatedMeasure(result, Measure, [.. result.Nodes.Select(node => node.B)]);
    }

    /// <summary>The measure that is compared, never <see cref="RankBy.Auto"/>.</summary>
    public RankBy Measure { get; }

    /// <summary>How close a theory's values and ranking come to the simulated ones.</summary>
    /// <remarks>No theory predicts coverage, so for that measure every value of the fit is null.</remarks>
    /// <param name="prediction">A theory solved on the same network, at the same p and cut-off.</param>
    /// <param name="cancellation">Stops the comparison with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">The prediction has another number of nodes.</exception>
    public Fit WithTheory(Prediction prediction, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(prediction);
        return prediction.Bs.Length == nodes
            ? simulated.Against(prediction, cancellation)
            : throw new InvalidInputException(
                $"The prediction has {Wording.Nodes(prediction.Bs.Length)} and the simulation {Wording.Nodes(nodes)}. "
                    + "Solve the theory on the network that was simulated."
            );
    }

    /// <summary>How well a score, such as a centrality, predicts the simulated ranking.</summary>
    /// <param name="score">
    /// Gives the score of a node, higher for more influence. Scores that share twelve digits tie. A node is left out
    /// if its score is null or NaN, or if the simulation has no value for it.
    /// </param>
    /// <param name="cancellation">Stops the comparison with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">A score is infinite.</exception>
    public RankAgreement WithScore(Func<int, double?> score, CancellationToken cancellation = default) =>
        new RankedColumn(RankedColumn.ScoresOf(score, nodes)).Against(simulated.Ranks, cancellation);
}
