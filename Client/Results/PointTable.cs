using Spreaders.Core.Epidemics;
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
        Network = network;
        P = p;
        Lambda = lambda;
        Simulation = simulation;
        Predictions = predictions;
        if (simulation is not null)
        {
            RankedBy = simulation.Resolve(by);
            Order = simulation.Rank(by);
        }
        else
        {
            var ranking = TheoryRanking.Of(network, predictions, by);
            RankedBy = ranking.Measure;
            Order = ranking.Order;
            RankingPrediction = ranking.Source;
        }
    }

    public Network Network { get; }

    public double P { get; }

    public double Lambda { get; }

    public SimulationResult? Simulation { get; }

    public IReadOnlyList<Prediction> Predictions { get; }

    public bool IsSir => (Simulation?.Setup.Epidemic.Model ?? Predictions[0].Theory.Describes()) == Model.Sir;

    public RankBy RankedBy { get; }

    /// <summary>"simulation" or a theory's name. Null where no theory has values: the order is then by degree.</summary>
    public string? Source => Simulation is null ? RankingPrediction?.Theory.Name() : "simulation";

    /// <summary>The prediction that ranks the nodes, where there is no simulation.</summary>
    public Prediction? RankingPrediction { get; }

    public IReadOnlyList<int> Order { get; }

    /// <summary>A node's measure by whatever ranks the nodes.</summary>
    public double? Value(int node, RankBy measure) =>
        Simulation is { } simulation ? LeaderRecord.Measured(simulation.Nodes[node], measure).Value
        : RankingPrediction is { } prediction ? LeaderRecord.Predicted(prediction, node, measure)
        : null;
}
