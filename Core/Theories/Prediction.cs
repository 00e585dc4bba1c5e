using System.Diagnostics.CodeAnalysis;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>What one theory predicts for every node of a network at one transmission probability.</summary>
public sealed class Prediction
{
    internal Prediction(Theory theory, double[] chance, double[] duration, double[] size, IReadOnlyList<string> notes)
    {
        Theory = theory;
        Chances = chance;
        Durations = duration;
        Sizes = size;
        Notes = notes;
        Bs = Column(Measure.Extinction);
    }

    /// <summary>The theory that made the prediction.</summary>
    public Theory Theory { get; }

    /// <summary>Why values are missing or outside the physical range, in sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>By node. Here and in the other columns, NaN is an empty cell and nothing is infinite.</summary>
    internal double[] Bs { get; }

    /// <summary>The first of the three stored columns, whose measure is <see cref="TheoryNames.Chance"/>.</summary>
    internal double[] Chances { get; }

    internal double[] Durations { get; }

    internal double[] Sizes { get; }

    private double[] EmptyColumn => field ??= Vectors.Filled(Sizes.Length, double.NaN);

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
    ) => Solve(network, theory, new Epidemic(p), maxSteps, cancellation);

    /// <summary>Solves a theory for any epidemic. Values are null, with a note, where it has none.</summary>
    /// <param name="network">The network.</param>
    /// <param name="theory">The theory.</param>
    /// <param name="epidemic">What spreads, and how.</param>
    /// <param name="maxSteps">The cut-off. By default it is 300 mean infectious periods. SIR has none.</param>
    /// <param name="cancellation">Stops the solver with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range, or the theory does not apply.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The third parameter tells the overloads apart.")]
    public static Prediction Solve(
        Network network,
        Theory theory,
        Epidemic epidemic,
        int? maxSteps = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(epidemic);
        epidemic.Validate(network);

        // Message passing has no cut-off, so a default that slow recovery puts out of range must not refuse it.
        var steps = maxSteps ?? (theory == Theory.Message ? Epidemic.Periods : epidemic.DefaultMaxSteps);
        Require.InRange("max-steps", steps, 1, SimulationOptions.MostSteps);
        if (theory.WhyNot(network, epidemic) is { } reason)
        {
            throw new InvalidInputException(reason);
        }

        cancellation.ThrowIfCancellationRequested();

        // With one chance on every arc, both ways and for one step, there are faster solvers.
        var isUniform = epidemic.IsOneStep && !network.IsWeighted && !network.IsDirected;
        Prediction ByComponent(Func<Adjacency, double, int, CancellationToken, Solution> solve) =>
            PredictionBuilder.ByComponent(
                theory,
                network,
                epidemic,
                matrix => solve(matrix, epidemic.P, steps, cancellation),
                cancellation
            );
        Prediction ByArc(Func<double[], Solution> solve) =>
            PredictionBuilder.ByNode(theory, network, solve(epidemic.ValueOfEachArc(network)));
        return theory switch
        {
            Theory.Message => MessagePassing.Solve(network, epidemic, cancellation),
            Theory.Qmf when !isUniform => ByArc(values =>
                ArcQmf.Solve(network, values, epidemic, ArcQmf.MaxIterations, cancellation)
            ),
            Theory.Horizon when epidemic.Continuous => ByArc(rates =>
                ContinuousHorizon.Solve(network, rates, steps, cancellation)
            ),
            Theory.Horizon when !isUniform => ByArc(chances =>
                ArcHorizon.Solve(network, chances, epidemic.Recovery, steps, cancellation)
            ),
            Theory.Pair when !isUniform => ByArc(chances => ArcPair.Solve(network, chances, steps, cancellation)),
            Theory.Qmf => Qmf.Solve(network, epidemic, Qmf.MaxIterations, cancellation),
            Theory.Annealed => Annealed.Solve(network, epidemic),
            Theory.Expansion => Expansion.Solve(network, epidemic),
            Theory.Horizon => ByComponent(Horizon.Solve),
            Theory.Pair => ByComponent(Pair.Solve),
            _ => throw TheoryNames.Unknown(theory.Name()),
        };
    }

    /// <summary>The probability that an avalanche from this node is finite. Null for SIR.</summary>
    public double? B(int node) => Value(Measure.Extinction, node);

    /// <summary>
    /// The mean duration of a finite avalanche from this node. The paper's three theories give b times the size,
    /// and only for infection that lasts one step.
    /// </summary>
    public double? Duration(int node) => Value(Measure.Duration, node);

    /// <summary>For SIR, the chance that an outbreak from this node is major. Null for SIS.</summary>
    public double? Major(int node) => Value(Measure.Major, node);

    /// <summary>The mean size of a finite avalanche from this node or, for SIR, of all its outbreaks.</summary>
    public double? Size(int node) => Value(Measure.Size, node);

    internal double? Value(Measure measure, int node)
    {
        var value = Column(measure)[node];
        return double.IsNaN(value) ? null : value;
    }

    /// <summary>Each node's value of a measure. All are NaN if this theory does not predict it.</summary>
    internal double[] Column(Measure measure) =>
        measure.Predicted switch
        {
            PredictedAs.Chance when measure == Theory.Chance() => Chances,
            PredictedAs.Duration => Durations,
            PredictedAs.Size => Sizes,
            _ => EmptyColumn,
        };

    /// <summary>Each node's score by a choice other than Auto, higher for more influence.</summary>
    internal double[] Scores(RankBy by) => Measure.Of(by).Scores(Column(Measure.Of(by)));
}
