using Spreaders.Client.Runs;
using Spreaders.Core.Centralities;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Networks;
using Spreaders.Core.Sir;
using Spreaders.Core.Spectra;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Commands;

/// <summary>The keys of info --json. With directions, components are strong, and degrees are out-degrees.</summary>
internal sealed record NetworkInfo(
    string Source,
    int Nodes,
    int Edges,
    bool Directed,
    bool Weighted,
    double TotalWeight,
    double WeightMax,
    double LambdaMax,
    double LambdaMaxError,
    int Components,
    int LargestComponent,
    double DegreeMean,
    double DegreeSecondMoment,
    double DegreeThirdMoment,
    int DegreeMax,
    double StrengthMean,
    double StrengthMax,
    double? ThresholdQuenched,
    double? ThresholdAnnealed,
    double NonbacktrackingMax,
    double NonbacktrackingMaxError,
    double? ThresholdSirNonbacktracking,
    bool ThresholdSirSkipped,
    double? ThresholdSirAnnealed,
    ReadSummary? Read,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Doubts,
    IReadOnlyList<ListedEdge> FirstEdges,
    IReadOnlyList<NodeDegree> HighestDegrees
)
{
    private const int Shown = 5;

    public static NetworkInfo Of(NetworkSource source, RunParameters process, CancellationToken cancellation)
    {
        var (network, notes, file) = source.Load();
        process.RequireFit(network);
        var (components, largest) = CountComponents(network, cancellation);
        var degrees = DegreeMoments.Of(network);
        var thresholds = Thresholds.Of(network, process.Epidemic with { Model = Model.Sis }, cancellation);
        var sir = SirThresholds.Of(network, process.Epidemic, cancellation);
        var hubs = Enumerable.Range(0, network.NodeCount).OrderByDescending(network.Degree).Take(Shown);
        return new NetworkInfo(
            source.Name,
            network.NodeCount,
            network.EdgeCount,
            network.IsDirected,
            network.IsWeighted,
            network.TotalWeight,
            network.MostWeight,
            network.FindLargestEigenvalue(cancellation),
            network.LargestEigenvalueError,
            components,
            largest,
            degrees.Mean,
            degrees.Second,
            degrees.Third,
            degrees.MaxDegree,
            network.TotalWeight * (network.IsDirected ? 1 : 2) / network.NodeCount,
            Enumerable.Range(0, network.NodeCount).Max(network.Strength),
            thresholds.Quenched,
            thresholds.Annealed,
            sir.Eigenvalue.Value,
            sir.Eigenvalue.Error,
            sir.NonBacktracking,
            sir.IsSkipped,
            sir.Annealed,
            file?.Summary,
            notes,
            file?.Doubts ?? [],
            file?.FirstEdges is [_, ..] listed ? listed : [.. EdgesInNodeOrder(network).Take(Shown)],
            [.. hubs.Select(node => new NodeDegree(network.Label(node), network.Degree(node)))]
        );
    }

    private static IEnumerable<ListedEdge> EdgesInNodeOrder(Network network) =>
        from node in Enumerable.Range(0, network.NodeCount)
        from other in network.Neighbours(node).ToArray()
        where network.IsDirected || other > node
        let weight = network.IsWeighted ? network.Weight(node, other) : (double?)null
        select new ListedEdge(network.Label(node), network.Label(other), weight);

    private static (int Count, int Largest) CountComponents(Network network, CancellationToken cancellation)
    {
        if (!network.IsDirected)
        {
            var components = new Components(network, cancellation);
            return (components.Count, components.LargestSize);
        }

        var parts = new StronglyConnectedComponents(network.Offsets, network.Targets, cancellation);
        return (parts.Count, parts.PartOf.CountBy(part => part).Max(part => part.Value));
    }
}

internal sealed record NodeDegree(string Node, int Degree);
