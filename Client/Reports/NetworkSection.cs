using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Reports;

/// <summary>The report's picture of the network, and what it says of the part that is drawn.</summary>
internal sealed class NetworkSection(RunRecord run, DrawnNetwork drawn, NodeAttributes? attributes)
{
    /// <summary>These keep a hover box, and a leader's label, from covering the picture.</summary>
    private const int MostAttributes = 8;
    private const int AttributeNameLength = 20;
    private const int LabelLength = 18;

    /// <summary>The shares of the drawn links below each width of line. The few heaviest must stand out.</summary>
    private static readonly double[] Quantiles = [0.5, 0.8, 0.95];

    private readonly Terms terms = Terms.Of(run);

    public static void Add(Page page, ResultFolder folder, RunRecord run, NodeAttributes? attributes)
    {
        if (DrawnNetwork.Read(folder, run.ReportNetworkHash) is { } drawn)
        {
            page.Add(new NetworkSection(run, drawn, attributes).Plot());
            return;
        }

        var cause = run.ReportNetworkHash is null
            ? "the release that wrote this folder kept no part of it"
            : $"{ResultFolder.Drawing} is missing or has been changed";
        page.Text("p", $"The network is not drawn: {cause}. Run again with --overwrite to see it.", Report.Soft);
    }

    private NetworkPlot Plot()
    {
        // In a part, a node is there for its link to a leader. In a whole network, such spokes would hide the groups.
        bool IsFavoured(int node) =>
            drawn.Part is not null && drawn.Views.Any(view => view.Ranks[node] <= Ranking.Leaders);
        var kept = Backbone.Of(drawn.DrawnNodes.Length, drawn.Links, IsFavoured);
        NetworkLink[] links =
            [.. drawn.Links.Zip(kept, (link, isKept) => new NetworkLink(link.From, link.To, link.Weight, isKept))];
        return new NetworkPlot(
            drawn.Part is null ? "The leaders in the network" : "The leaders and their surroundings",
            [.. drawn.DrawnNodes.Select(About)],
            links,
            terms.IsDirected,
            terms.IsWeighted ? Widths(links) : [],
            [.. drawn.Views.Select(View)],
            $"{Nodes()} {Links(kept.Count(isKept => isKept))} {Key()}"
                + (terms.IsDirected ? " Infection follows the arrows." : "")
                + $" Hover over a node, or tap it, for its numbers and all its {terms.Link}s to the nodes shown."
        )
        {
            Groups = run.Groups is { } groups ? DrawnGroups.Of(drawn, attributes!, groups.Attribute) : null,
        };
    }

    private string Key()
    {
        var grey = drawn.Views.Any(view => view.Values.Contains(null)) ? ", and grey ones have no value" : "";
        return run.Groups is null
            ? $"Larger and darker nodes are more influential{grey}."
            : "Larger nodes are more influential, and the legend gives their groups. "
                + $"Coloured by influence instead, darker nodes are more influential{grey}.";
    }

    private string[] About(DrawnNode node) =>
        [
            Names.Node(node.Label),
            .. (attributes?.Names.Zip(attributes.Of(node.Label)) ?? [])
                .Take(MostAttributes)
                .Where(cell => cell.Second != "")
                .Select(cell => $"{Names.Shorten(cell.First, AttributeNameLength)}: {Names.Label(cell.Second)}"),
            $"{terms.Degree} {node.Degree:N0}"
                + (terms.IsWeighted ? $", {terms.Strength} {Numbers.Weight(node.Strength)}" : ""),
        ];

    private NetworkView View(DrawnView view)
    {
        var point = run.Results[view.Point];
        var measure = run.MeasureOf(view.Measure);
        var source = point.RankedFrom is null or "simulation" ? "" : $", by {Names.Theory(point.RankedFrom)}";

        // The scale starts at the least that a node can have, so that near ties look alike and noise stays faint.
        var low = Math.Min(measure.Least, view.Values.Min() ?? 1);
        var high = view.Values.Max() is { } most && most > low ? most : low + 1;
        var hover = view.Ranks.Zip(view.Values, (rank, value) =>
            $"rank {rank:N0} of {run.Nodes:N0}, {measure.Header} {Numbers.Number(value)}"
        );
        var leaders =
            from node in view.Ranks.Index()
            where node.Item <= Ranking.Leaders
            orderby node.Item
            let label = Names.Shorten(Names.Label(drawn.DrawnNodes[node.Index].Label), LabelLength)
            select (node.Index, Names.Ordinal(node.Item), label);
        var legend = measure.AxisTitle(terms.Time) + source;
        return new(Headings.Brief(run, point), legend, (low, high), view.Values, [.. hover], [.. leaders]);
    }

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
            return $"All {run.Nodes:N0} nodes.";
        }

        var top = leaders > Ranking.Leaders
            ? $"the {leaders} that reach the top {Ranking.Leaders} at some {(run.HasLambda ? "λ" : "p")}"
            : $"the top {leaders}";
        var near = drawn.DrawnNodes.Length - leaders - sampled;
        var way = terms.IsDirected ? "downstream" : "away";
        var how = terms.IsWeighted
            ? $"those on each node's heaviest {terms.Link}s"
            : "sampled evenly from the most to the least influential";
        var further = Wording.Count(distance + 1, terms.Link);
        return $"{drawn.DrawnNodes.Length} of the {run.Nodes:N0} nodes: {top}"
            + (near > 0 ? $", plus all {near} that are at most {Wording.Count(distance, terms.Link)} {way}" : "")
            + (sampled > 0 ? $", plus {sampled} of the {beyond:N0} that are {further} {way} ({how})." : ".");
    }

    private string Links(int kept) =>
        kept == drawn.Links.Length
            ? $"Every {terms.Link} between them is drawn ({kept:N0})."
            : $"{kept:N0} of the {drawn.Links.Length:N0} {terms.Link}s between them are drawn: those to each node's "
                + $"{Backbone.PerNode} closest partners ({Closeness}), and enough others to join what is connected.";

    private string Closeness =>
        terms.IsWeighted ? "by weight"
        : drawn.Part is null ? "by shared neighbours"
        : "leaders first, then by shared neighbours";
}
