using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Reports;

/// <summary>
/// Chooses the nodes that a ranking's report draws, around the leaders. The choice is the same at every p, so that a
/// reader can watch influence move.
/// </summary>
internal sealed class DrawnNodes(Network network)
{
    private readonly List<(int Point, RankBy Measure, int[] Leaders, int[] Ranks, float[] Values)> views = [];

    /// <summary>Keeps eight bytes a node, since the leaders of the later values of p are not yet known.</summary>
    public void Add(int point, IReadOnlyList<int> order, RankBy measure, Func<int, double?> value)
    {
        var ranks = new int[order.Count];
        var values = new float[order.Count];
        foreach (var (place, node) in order.Index())
        {
            ranks[node] = place + 1;
            values[node] = (float)(value(node) ?? double.NaN);
        }

        views.Add((point, measure, [.. order.Take(Ranking.Leaders)], ranks, values));
    }

    /// <summary>Forgets the views of all other values of p, which bounds the memory of a long sweep.</summary>
    public void KeepOnly(IReadOnlySet<int> points) => views.RemoveAll(view => !points.Contains(view.Point));

    public DrawnNetwork Choose()
    {
        int[] leaders = [.. views.SelectMany(view => view.Leaders).Distinct().Order()];
        var part = new NetworkPart(network, placeOf: node => views.Min(view => view.Ranks[node]));
        var (nodes, drawn) = part.Around(leaders);
        var drawnViews =
            from view in views
            let values = nodes.Select(node => (float?)Numbers.Finite(view.Values[node]))
            select new DrawnView(view.Point, view.Measure, [.. nodes.Select(node => view.Ranks[node])], [.. values]);
        return drawn with { Views = [.. drawnViews] };
    }
}
