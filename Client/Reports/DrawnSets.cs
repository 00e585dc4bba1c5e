using Spreaders.Client.Results;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Reports;

/// <summary>Chooses the sets that a choice's report marks on the network, and the nodes around them.</summary>
internal static class DrawnSets
{
    /// <summary>A browser takes seconds to lay out so many marked nodes and their surroundings.</summary>
    public const int MostMarked = 1000;

    /// <summary>
    /// The chosen set at each p that is shown in detail, and then the user's sets, as long as they fit in the picture.
    /// The first always does, if only with its first nodes.
    /// </summary>
    public static List<DrawnSet> Marked(IReadOnlyList<ChoicePointRecord> results)
    {
        var chosen =
            from point in DetailedPoints.Of(results)
            where point.Chosen is not null
            select new DrawnSet(point, point.Chosen!);
        var own = results[0].OwnSets.Select(set => new DrawnSet(results[0], set));
        HashSet<string> nodes = [];
        List<DrawnSet> marked = [];
        foreach (var set in chosen.Concat(own))
        {
            if (nodes.Union(set.Nodes).Count() <= MostMarked)
            {
                nodes.UnionWith(set.Nodes);
                marked.Add(set);
            }
        }

        return marked;
    }

    /// <summary>The content of report-network.json.</summary>
    public static DrawnNetwork Of(Network network, IReadOnlyList<ChoicePointRecord> results, NodeAttributes? attributes)
    {
        var labels = Marked(results).SelectMany(set => set.Nodes).ToHashSet();
        int[] marked = [.. Enumerable.Range(0, network.NodeCount).Where(node => labels.Contains(network.Label(node)))];
        var (_, drawn) = new NetworkPart(network, placeOf: node => -network.Degree(node)).Around(marked);
        var described = drawn.DrawnNodes.Select(node =>
            node with { Attributes = attributes?.Names.Zip(attributes.Of(node.Label)).ToDictionary() }
        );
        return drawn with { DrawnNodes = [.. described] };
    }
}

/// <summary>A set that the picture of the network can show, with the results that it is from.</summary>
internal sealed record DrawnSet(ChoicePointRecord Point, SetRecord Set)
{
    /// <summary>The labels of the nodes that are marked.</summary>
    public IEnumerable<string> Nodes => Set.Nodes.Take(DrawnSets.MostMarked);
}
