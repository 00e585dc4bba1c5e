using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>All that is known of every node at one p, with the ranking.</summary>
internal sealed class PointTable
{
    public PointTable(
        Network network,
        double p,
        double lambda,
        SimulationResult? simulation,
        IReadOnlyList<Prediction> predictions,
        RankBy by
    )
    {
        (Network, P, Lambda, Simulation, Predictions) = (network, p, lambda, simulation, predictions);
        if (simulation is not null)
        {
            (Measure, Order, Source) = (simulation.Resolve(by), simulation.Rank(by), "simulation");
        }
        else
        {
            var ranking = TheoryRanking.Of(network, predictions, by);
            (Measure, Order, Source) = (ranking.Measure, ranking.Order, ranking.Source?.Theory.Name());
        }
    }

    public Network Network { get; }

    public double P { get; }

    public double Lambda { get; }

    public SimulationResult? Simulation { get; }

    public IReadOnlyList<Prediction> Predictions { get; }

    public RankBy Measure { get; }

    /// <summary>"simulation" or a theory's name. Null where no theory has values: the order is then by degree.</summary>
    public string? Source { get; }

    public IReadOnlyList<int> Order { get; }
}
