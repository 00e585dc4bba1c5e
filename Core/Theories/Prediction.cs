using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Theories;

/// <summary>What one theory predicts for every node of a network at one transmission probability.</summary>
public sealed class Prediction
{
    internal Prediction(Theory theory, double[] b, double[] duration, double[] size, IReadOnlyList<string> notes) =>
        (Theory, Bs, Durations, Sizes, Notes) = (theory, b, duration, size, notes);

    /// <summary>The theory that made the prediction.</summary>
    public Theory Theory { get; }

    /// <summary>Why values are missing or outside the physical range, in sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>By node. Here and in the other columns, NaN is an empty cell and nothing is infinite.</summary>
    internal double[] Bs { get; }

    internal double[] Durations { get; }

    internal double[] Sizes { get; }

    /// <summary>Solves a theory. Where it diverges or does not converge, values are null and a note says so.</summary>
    /// <param name="network">The network.</param>
    /// <param name="theory">The theory.</param>
    /// <param name="p">The transmission probability: λ / <see cref="Network.LargestEigenvalue"/>.</param>
    /// <param name="maxSteps">The cut-off of <see cref="Theory.Horizon"/> and <see cref="Theory.Pair"/>.</param>
    /// <param name="cancellation">Stops the solver with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range.</exception>
    public static Prediction Solve(
        Network network,
        Theory theory,
        double p,
        int maxSteps = 300,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        Require.Probability(p);
        Require.InRange("max-steps", maxSteps, 1, SimulationOptions.MostSteps);
        cancellation.ThrowIfCancellationRequested();
        return theory switch
        {
            Theory.Qmf => Qmf.Solve(network, p, Qmf.MaxIterations, cancellation),
            Theory.Annealed => Annealed.Solve(network, p),
            Theory.Expansion => Expansion.Solve(network, p),
            Theory.Horizon => PredictionBuilder.ByComponent(
                theory,
                network,
                p,
                matrix => Horizon.Solve(matrix, p, maxSteps, cancellation),
                cancellation
            ),
            Theory.Pair => PredictionBuilder.ByComponent(
                theory,
                network,
                p,
                matrix => Pair.Solve(matrix, p, maxSteps, cancellation),
                cancellation
            ),
            _ => throw TheoryNames.Unknown(theory.Name()),
        };
    }

    /// <summary>The probability that an avalanche from this node is finite.</summary>
    public double? B(int node) => Cell(Bs[node]);

    /// <summary>
    /// The mean duration of a finite avalanche from this node. The paper's three theories give b times the size.
    /// </summary>
    public double? Duration(int node) => Cell(Durations[node]);

    /// <summary>The mean size of a finite avalanche from this node.</summary>
    public double? Size(int node) => Cell(Sizes[node]);

    /// <summary>Each node's value of a resolved measure, higher for more influence.</summary>
    internal double[] Scores(RankBy measure) =>
        measure switch
        {
            // Not 1 − b, which would lose the order of hubs whose b is below 10⁻¹⁶.
            RankBy.Endemic => Array.ConvertAll(Bs, b => -b),
            RankBy.Duration => Durations,
            _ => Sizes,
        };

    private static double? Cell(double value) => double.IsNaN(value) ? null : value;
}
