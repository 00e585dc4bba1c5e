using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>All that is known of every node at one p, with the ranking.</summary>
internal sealed record PointTable(
    Network Network,
    double P,
    double Lambda,
    SimulationResult? Simulation,
    IReadOnlyList<Prediction> Predictions,
    RankBy Choice
)
{
    private readonly TheoryRanking? byTheory =
        Simulation is null ? TheoryRanking.Of(Network, Predictions, Choice) : null;

    /// <summary>With no simulation, it is the process that the theories describe.</summary>
    public EpidemicProcess Process { get; } =
        (Simulation?.Setup.Epidemic ?? new Epidemic(P) { Model = Predictions[0].Theory.Describes() }).Process;

    public IReadOnlyList<Measure> Measures => field ??= Process.Measures(Simulation?.Options.Coverage ?? false);

    public RankBy RankedBy => byTheory?.RankedBy ?? Simulation!.Resolve(Choice);

    public IReadOnlyList<int> Order => field ??= byTheory?.Order ?? Simulation!.Rank(Choice);

    public string? Source => byTheory is null ? "simulation" : byTheory.Source?.Theory.Name();

    /// <summary>It is all null if nothing was simulated.</summary>
    public Estimate Simulated(int node, Measure measure) =>
        Simulation is null ? default : measure.OfNode(Simulation.Nodes[node]);

    /// <summary>A node's influence, from whatever ranks the nodes.</summary>
    public double? Value(int node, Measure measure) =>
        measure.Influence(Simulated(node, measure).Value ?? byTheory?.Source?.Value(measure, node));

    public double? Value(int node, RankBy by) => Value(node, Measures.First(measure => measure.RankBy == by));
}
