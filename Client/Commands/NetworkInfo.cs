using Spreaders.Client.Runs;
using Spreaders.Core.Centralities;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Formats;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Networks;
using Spreaders.Core.Sir;
using Spreaders.Core.Spectra;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Commands;

/// <summary>The keys of info --json. With directions, components are strong, and degrees are out-degrees.</summary>
internal sealed class NetworkInfo(
    string source,
    Network network,
    IReadOnlyList<string> notes,
    NetworkFile? file,
    Epidemic epidemic,
    CancellationToken cancellation
)
{
    private const int Shown = 5;

    private readonly (int Count, int Largest) components = CountComponents(network, cancellation);
    private readonly DegreeMoments degrees = DegreeMoments.Of(network);
    private readonly Thresholds sis = Thresholds.Of(network, epidemic with { Model = Model.Sis }, cancellation);
    private readonly SirThresholds sir = SirThresholds.Of(network, epidemic, cancellation);

    public string Source => source;
    public int Nodes => network.NodeCount;
    public int Edges => network.EdgeCount;
    public bool Directed => network.IsDirected;
    public bool Weighted => network.IsWeighted;
    public double TotalWeight => network.TotalWeight;
    public double WeightMax => network.MostWeight;
    public double LambdaMax { get; } = network.FindLargestEigenvalue(cancellation);
    public double LambdaMaxError => network.LargestEigenvalueError;
    public int Components => components.Count;
    public int LargestComponent => components.Largest;
    public double DegreeMean => degrees.Mean;
    public double DegreeSecondMoment => degrees.Second;
    public double DegreeThirdMoment => degrees.Third;
    public int DegreeMax => degrees.MaxDegree;
    public double StrengthMean => TotalWeight * (Directed ? 1 : 2) / Nodes;
    public double StrengthMax => Enumerable.Range(0, Nodes).Max(network.Strength);
    public double? ThresholdQuenched => sis.Quenched;
    public double? ThresholdAnnealed => sis.Annealed;
    public double NonbacktrackingMax => sir.Eigenvalue.Value;
    public double NonbacktrackingMaxError => sir.Eigenvalue.Error;
    public double? ThresholdSirNonbacktracking => sir.NonBacktracking;
    public bool ThresholdSirSkipped => sir.IsSkipped;
    public double? ThresholdSirAnnealed => sir.Annealed;
    public ReadSummary? Read => file?.Summary;
    public IReadOnlyList<string> Notes => notes;
    public IReadOnlyList<string> Doubts => file?.Doubts ?? [];

    /// <summary>What --group-by can take.</summary>
    public IEnumerable<AttributeOffer> Attributes => file?.AttributeOffers ?? [];

    /// <summary>The groups of --group-by, the largest first. Nodes with no value have the empty name.</summary>
    public IEnumerable<GroupSize> Groups =>
        (file?.GroupedBy is { } name ? file.Attributes!.Column(name, network) : [])
            .CountBy(group => group)
            .OrderByDescending(group => group.Value)
            .Select(group => new GroupSize(group.Key, group.Value));

    public IEnumerable<ListedEdge> FirstEdges =>
        file?.FirstEdges is [_, ..] listed ? listed : EdgesInNodeOrder(network).Take(Shown);

    public IEnumerable<NodeDegree> HighestDegrees =>
        from node in Enumerable.Range(0, Nodes).OrderByDescending(network.Degree).Take(Shown)
        select new NodeDegree(network.Label(node), network.Degree(node));

    public static NetworkInfo Of(NetworkSource source, RunParameters process, CancellationToken cancellation)
    {
        var (network, notes, file) = source.Load();
        process.RequireFit(network);
        return new NetworkInfo(source.Name, network, notes, file, process.Epidemic, cancellation);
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
        return (parts.Count, parts.ComponentOf.CountBy(part => part).Max(part => part.Value));
    }
}

internal sealed record NodeDegree(string Node, int Degree);

internal sealed record GroupSize(string Group, int Nodes);
