using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>All that is known of every node at one p, with the ranking. Its parameters have only that p.</summary>
internal sealed record PointTable(
    Network Network,
    RunParameters Parameters,
    double Lambda,
    SimulationResult? Simulation,
    IReadOnlyList<Prediction> Predictions
)
{
    private readonly TheoryRanking? byTheory =
        Simulation is null ? TheoryRanking.Of(Network, Predictions, Parameters.RankBy) : null;

    public double P => Parameters.P[0];

    public EpidemicProcess Process { get; } = Parameters.Process;

    public IReadOnlyList<Measure> Measures { get; } = Parameters.Measures;

    public RankBy RankedBy => byTheory?.RankedBy ?? Simulation!.Resolve(Parameters.RankBy);

    public IReadOnlyList<int> Order => field ??= byTheory?.Order ?? Simulation!.Rank(RankedBy);

    public string? Source => byTheory is null ? "simulation" : byTheory.Source?.Theory.Name();

    /// <summary>It is all null if nothing was simulated.</summary>
    public Estimate Simulated(int node, Measure measure) =>
        Simulation is null ? default : Process.EstimateOf(measure, Simulation.Nodes[node]);

    /// <summary>A node's influence, from whatever ranks the nodes.</summary>
    public double? Value(int node, Measure measure) =>
        measure.Influence(Simulated(node, measure).Value ?? byTheory?.Source?.Value(measure, node));
}
