using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core;

namespace Spreaders.Client.Reports;

/// <summary>What every report's picture of the network has: its links, hover boxes and what it says is drawn.</summary>
internal sealed class NetworkPicture(StudyRecord study, DrawnNetwork drawn)
{
    /// <summary>These keep a hover box, and a leader's label, from covering the picture.</summary>
    private const int MostAttributes = 8;
    private const int AttributeNameLength = 20;
    private const int LabelLength = 18;

    /// <summary>The shares of the drawn links below each width of line. The few heaviest must stand out.</summary>
    private static readonly double[] Quantiles = [0.5, 0.8, 0.95];

    private readonly Terms terms = Terms.Of(study);

    /// <summary>Whether a drawn node is among those that the picture is about, in any view.</summary>
    public required Func<int, bool> IsLeader { get; init; }

    /// <summary>What the caption calls those nodes: with their number, and in brief.</summary>
    public required (string Counted, string Brief) Leaders { get; init; }

    /// <summary>The quality by which their neighbours were sampled, such as "influential".</summary>
    public required string SampledBy { get; init; }

    public required Func<DrawnNode, IEnumerable<(string Name, string Value)>> AttributesOf { get; init; }

    /// <summary>The saved picture. If there is none, the page says why.</summary>
    public static DrawnNetwork? Read(Page page, ResultFolder folder, StudyRecord study)
    {
        if (DrawnNetwork.Read(folder, study.ReportNetworkHash) is { } drawn)
        {
            return drawn;
        }

        var cause = study.ReportNetworkHash is null
            ? "the release that wrote this folder kept no part of it"
            : $"{ResultFolder.Drawing} is missing or has been changed";
        page.Text("p", $"The network is not drawn: {cause}. Run again with --overwrite to see it.", Report.Soft);
        return null;
    }

    /// <summary>The label that points at a drawn node, given its place from 1.</summary>
    public (int Node, string Place, string Name) Label(int node, int place) =>
        (node, Names.Ordinal(place), Names.Shorten(Names.Label(drawn.DrawnNodes[node].Label), LabelLength));

    /// <param name="title">Stands above the picture.</param>
    /// <param name="views">The reader chooses one of these.</param>
    /// <param name="key">The sentences on what the nodes' sizes and colours mean.</param>
    public NetworkPlot Plot(string title, NetworkView[] views, string key)
    {
        // In a part, a node is there for its link to a leader. In a whole network, such spokes would hide the groups.
        var kept = Backbone.Of(drawn.DrawnNodes.Length, drawn.Links, node => drawn.Part is not null && IsLeader(node));
        NetworkLink[] links =
            [.. drawn.Links.Zip(kept, (link, isKept) => new NetworkLink(link.From, link.To, link.Weight, isKept))];
        return new NetworkPlot(
            title,
            [.. drawn.DrawnNodes.Select(About)],
            links,
            terms.IsDirected,
            terms.IsWeighted ? Widths(links) : [],
            views,
            $"{Nodes()} {Links(kept.Count(isKept => isKept))} {key}"
                + (terms.IsDirected ? " Infection follows the arrows." : "")
                + $" Hover over a node, or tap it, for its numbers and all its {terms.Link}s to the nodes shown."
        );
    }

    private string[] About(DrawnNode node) =>
        [
            Names.Node(node.Label),
            .. AttributesOf(node)
                .Take(MostAttributes)
                .Where(cell => cell.Value != "")
                .Select(cell => $"{Names.Shorten(cell.Name, AttributeNameLength)}: {Names.Label(cell.Value)}"),
            $"{terms.Degree} {node.Degree:N0}"
                + (terms.IsWeighted ? $", {terms.Strength} {Numbers.Weight(node.Strength)}" : ""),
        ];

    /// <summary>Each width of line, with the least weight that has it. With few weights, each has its own.</summary>
    private static (string Name, double From)[] Widths(NetworkLink[] links)
    {
        double[] weights = [.. links.Where(link => link.Drawn).Select(link => link.Weight).Order()];
        double[] all = [.. links.Select(link => link.Weight).Distinct().Order()];
        var quantiles = Quantiles.Select(share => weights[(int)(share * weights.Length)]);
        double[] starts = all.Length <= Quantiles.Length + 1 ? all : [.. quantiles.Prepend(all[0]).Distinct()];
        return [.. starts.Select((start, at) => (Name(start, at), start))];

        string Name(double start, int at)
        {
            var end = all.Last(weight => at + 1 == starts.Length || weight < starts[at + 1]);
            var range = Numbers.Weight(start) + (end > start ? $" to {Numbers.Weight(end)}" : "");
            return at == 0 ? $"weight {range}" : range;
        }
    }

    private string Nodes()
    {
        if (drawn.Part is not var (leaders, distance, sampled, beyond))
        {
            return $"All {AllNodes}.";
        }

        var near = drawn.DrawnNodes.Length - leaders - sampled;
        var way = terms.IsDirected ? "downstream" : "away";
        var how = terms.IsWeighted
            ? $"those on each node's heaviest {terms.Link}s"
            : $"sampled evenly from the most to the least {SampledBy}";
        var further = Wording.Count(distance + 1, terms.Link);
        return $"{drawn.DrawnNodes.Length:N0} of the {AllNodes}: {Leaders.Counted}"
            + (near > 0 ? $", plus all {near} that are at most {Wording.Count(distance, terms.Link)} {way}" : "")
            + (sampled > 0 ? $", plus {sampled} of the {beyond:N0} that are {further} {way} ({how})." : ".");
    }

    private string AllNodes =>
        $"{study.Nodes:N0} nodes{(study.Nodes < study.Whole.Nodes ? " that are not immune" : "")}";

    private string Links(int kept) =>
        kept == drawn.Links.Length
            ? $"Every {terms.Link} between them is drawn ({kept:N0})."
            : $"{kept:N0} of the {drawn.Links.Length:N0} {terms.Link}s between them are drawn: those to each node's "
                + $"{Backbone.PerNode} closest partners ({Closeness}), and enough others to join what is connected.";

    private string Closeness =>
        terms.IsWeighted ? "by weight"
        : drawn.Part is null ? "by shared neighbours"
        : $"{Leaders.Brief} first, then by shared neighbours";
}
