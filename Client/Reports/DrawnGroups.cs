using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Reports;

/// <summary>Gives the groups in the picture of the network their colours and shapes.</summary>
internal static class DrawnGroups
{
    private const string Circle = "circle";

    /// <summary>Okabe and Ito's, which readers with colour blindness can tell apart.</summary>
    private static readonly string[] Colours =
        ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"];

    /// <summary>The colours are used once with each.</summary>
    private static readonly string[] Shapes = [Circle, "diamond"];

    private static readonly (string Colour, string Shape) OfOtherGroups = ("#a9afb8", Circle);
    private static readonly (string Colour, string Shape) OfNoGroup = ("#ffffff", Circle);

    public static NetworkGroups Of(DrawnNetwork drawn, NodeAttributes attributes, string attribute)
    {
        var column = Array.IndexOf(attributes.Names, attribute);
        var groupOf = Array.ConvertAll(drawn.DrawnNodes, node => attributes.Of(node.Label)[column]);
        bool IsLeader(int node) => drawn.Views.Any(view => view.Ranks[node] <= Ranking.Leaders);

        // If the marks do not suffice, they go to the groups that hold leaders, and then to those most in view.
        var groups = Enumerable
            .Range(0, groupOf.Length)
            .Where(node => groupOf[node] != "")
            .GroupBy(node => groupOf[node])
            .OrderByDescending(group => group.Count(IsLeader))
            .ThenByDescending(group => group.Count())
            .Select(group => group.Key)
            .ToList();
        var marked = groups.Take(Colours.Length * Shapes.Length).Order(StringComparer.Ordinal).ToList();
        List<NetworkMark> marks = [.. marked.Select(Mark)];
        var places = marked.Index().ToDictionary(group => group.Item, group => group.Index);
        if (groups.Except(marked).ToList() is [_, ..] others)
        {
            others.ForEach(group => places[group] = marks.Count);
            marks.Add(new($"({others.Count} more)", OfOtherGroups.Colour, OfOtherGroups.Shape));
        }

        if (groupOf.Contains(""))
        {
            places[""] = marks.Count;
            marks.Add(new(GroupText.Name(""), OfNoGroup.Colour, OfNoGroup.Shape));
        }

        return new(GroupText.Name(attribute), [.. marks], Array.ConvertAll(groupOf, group => places[group]));
    }

    private static NetworkMark Mark(string group, int place) =>
        new(GroupText.Name(group), Colours[place % Colours.Length], Shapes[place / Colours.Length]);
}
