using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Reports;

/// <summary>A choice's picture of the network, with one view for each set that it can mark.</summary>
internal sealed class SetsSection
{
    /// <summary>The area of a node outside the set, on a scale on which the set's have 1.</summary>
    private const float AreaOfOthers = 0.08f;

    private const string ColourOfSet = "#d55e00";
    private const string ColourOfOthers = "#b9c4d0";

    private readonly ChoiceRecord choice;
    private readonly DrawnNetwork drawn;
    private readonly List<DrawnSet> sets;
    private readonly NetworkPicture picture;

    private SetsSection(ChoiceRecord choice, DrawnNetwork drawn)
    {
        this.choice = choice;
        this.drawn = drawn;
        sets = DrawnSets.Marked(choice.Results);
        var marked = sets.SelectMany(set => set.Nodes).ToHashSet();
        picture = new NetworkPicture(choice, drawn)
        {
            IsLeader = node => marked.Contains(drawn.DrawnNodes[node].Label),
            Leaders = ($"the {marked.Count:N0} {(sets.Count == 1 ? "marked" : "in the sets above")}", "marked nodes"),
            SampledBy = "connected",
            AttributesOf = node => node.Attributes?.Select(cell => (cell.Key, cell.Value)) ?? [],
        };
    }

    public static void Add(Page page, ResultFolder folder, ChoiceRecord choice)
    {
        if (NetworkPicture.Read(page, folder, choice) is { } drawn)
        {
            page.Add(new SetsSection(choice, drawn).Plot());
        }
    }

    private NetworkPlot Plot()
    {
        var size = sets.Max(shown => shown.Set.Nodes.Count);
        var chosen = DetailedPoints.Of(choice.Results).Count(point => point.Chosen is not null);
        var leftOut = chosen + choice.Results[0].OwnSets.Count - sets.Count;
        var key = Names.Sentences(
            "The large orange nodes are the set.",
            size > DrawnSets.MostMarked ? $"Only its first {DrawnSets.MostMarked:N0} are sure to be drawn." : null,
            leftOut > 0 ? $"There is no room for {Wording.Count(leftOut, "more set")}." : null
        );
        var title = drawn.Part is null ? "The set in the network" : "The set and its surroundings";
        return picture.Plot(title, [.. sets.Select(View)], key);
    }

    private NetworkView View(DrawnSet shown)
    {
        var (point, set) = shown;
        var orders = set.Nodes.Index().ToDictionary(node => node.Item, node => node.Index + 1);
        var orderOf = Array.ConvertAll(drawn.DrawnNodes, node => orders.GetValueOrDefault(node.Label));
        var name = SetText.Name(set);
        var isOneOfSeveral = set.File is null && choice.Results.Count > 1;
        var labels =
            from node in orderOf.Index()
            where node.Item is > 0 and <= Ranking.Leaders
            orderby node.Item
            select picture.Label(node.Index, node.Item);
        NetworkMark[] marks = [new(name, ColourOfSet, "circle"), new("other nodes", ColourOfOthers, "circle")];
        return new NetworkView(
            isOneOfSeveral ? $"chosen at {Headings.Brief(choice, point.P, point.Lambda)}" : name,
            Measure: "",
            Scale: (0, 1),
            Values: [.. orderOf.Select(order => order > 0 ? 1 : AreaOfOthers)],
            Hover: [.. orderOf.Select(order => order > 0 ? $"{Names.Ordinal(order)} in {name}" : $"not in {name}")],
            Labels: [.. labels]
        )
        {
            Groups = new NetworkGroups("", marks, Array.ConvertAll(orderOf, order => order > 0 ? 0 : 1)),
        };
    }
}
