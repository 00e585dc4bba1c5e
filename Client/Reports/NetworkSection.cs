using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Reports;

/// <summary>A ranking's picture of the network, with its nodes sized and coloured by their influence.</summary>
internal sealed class NetworkSection(RunRecord run, DrawnNetwork drawn, NodeAttributes? attributes)
{
    private readonly NetworkPicture picture = new(run, drawn)
    {
        IsLeader = node => drawn.Views.Any(view => view.Ranks[node] <= Ranking.Leaders),
        Leaders = (Leaders(run, drawn.Part?.Leaders), "leaders"),
        SampledBy = "influential",
        AttributesOf = node => attributes?.Names.Zip(attributes.Of(node.Label)) ?? [],
    };

    public static void Add(Page page, ResultFolder folder, RunRecord run, NodeAttributes? attributes)
    {
        if (NetworkPicture.Read(page, folder, run) is { } drawn)
        {
            page.Add(new NetworkSection(run, drawn, attributes).Plot());
        }
    }

    private static string Leaders(RunRecord run, int? count) =>
        count > Ranking.Leaders
            ? $"the {count} that reach the top {Ranking.Leaders} at some {(run.HasLambda ? "λ" : "p")}"
            : $"the top {count}";

    private NetworkPlot Plot()
    {
        var title = drawn.Part is null ? "The leaders in the network" : "The leaders and their surroundings";
        return picture.Plot(title, [.. drawn.Views.Select(View)], Key()) with
        {
            FirstView = drawn.Views.Length / 2,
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
            select picture.Label(node.Index, node.Item);
        var legend = measure.AxisTitle(Terms.Of(run).Time) + source;
        return new(Headings.Brief(run, point), legend, (low, high), view.Values, [.. hover], [.. leaders]);
    }
}
