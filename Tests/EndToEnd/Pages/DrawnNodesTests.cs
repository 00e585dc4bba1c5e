using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.EndToEnd.Pages;

/// <summary>Nodes have whole numbers as labels, and so are numbered by them.</summary>
public sealed class DrawnNodesTests
{
    [Fact]
    public void ASmallNetworkIsKeptWholeWithItsDirectionsAndWeights()
    {
        var drawn = Choose(Network.FromEdges([("0", "1", 2), ("1", "0", 3), ("2", "1", 0.5)], directed: true));

        Assert.Null(drawn.Part);
        Assert.Equal([new(0, 1, 2), new(1, 0, 3), new DrawnLink(2, 1, 0.5)], drawn.Links);
    }

    [Fact]
    public void RingsGrowAroundTheLeadersOfEveryP()
    {
        var nodes = new DrawnNodes(Network.FromEdges(Numbers(999).Select(node => ($"{node}", $"{node + 1}"))));
        nodes.Add(0, Numbers(1000), RankBy.Size, node => 1000 - node);
        nodes.Add(7, [.. Numbers(1000).OrderDescending()], RankBy.Size, node => node > 0 ? node : null);

        var drawn = nodes.Choose();

        Assert.Equal([.. Numbers(75), .. Enumerable.Range(925, 75)], Labels(drawn));
        Assert.Equal((new DrawnPart(20, 65, 0, 2), 148), (drawn.Part, drawn.Links.Length));
        var view = drawn.Views[1];
        Assert.Equal((7, 1000, 1), (view.Point, view.Ranks[0], view.Ranks[^1]));
        Assert.Equal((null, 999), (view.Values[0], view.Values[^1]));
    }

    [Fact]
    public void AHubsNeighboursAreSampledEvenlyOrByWeight()
    {
        var leaves = Numbers(1410)[1..];

        var even = Choose(Network.FromEdges(leaves.Select(leaf => ("0", $"{leaf}"))));
        var heavy = Choose(Network.FromEdges(leaves.Select(leaf => ("0", $"{leaf}", (double)leaf))));

        Assert.Equal(new DrawnPart(10, 0, 140, 1400), even.Part);
        Assert.Equal([.. Numbers(10), .. Numbers(140).Select(pick => 15 + 10 * pick)], Labels(even));
        Assert.Equal([.. Numbers(10), .. leaves[^140..]], Labels(heavy));
    }

    [Fact]
    public void TheBackboneKeepsEachNodesHeaviestLinksAndTheBridgeBetweenGroups()
    {
        DrawnLink[] links =
        [
            new(19, 20, 0.1),
            .. from b in Numbers(40) from a in Numbers(b) where a / 20 == b / 20 select new DrawnLink(a, b, 1 + a + b),
        ];

        var kept = links.Zip(Backbone.Of(40, links, _ => false)).Where(one => one.Second).Select(one => one.First);

        Assert.Equal(links.Where(link => link.To % 20 >= 17 || link == links[0]), kept);
        Assert.DoesNotContain(false, Backbone.Of(40, links[..200], _ => false));
    }

    private static int[] Numbers(int count) => [.. Enumerable.Range(0, count)];

    private static IEnumerable<int> Labels(DrawnNetwork drawn) =>
        drawn.DrawnNodes.Select(node => node.Label).Select(int.Parse);

    private static DrawnNetwork Choose(Network network)
    {
        var nodes = new DrawnNodes(network);
        nodes.Add(0, Numbers(network.NodeCount), RankBy.Size, node => network.NodeCount - node);
        return nodes.Choose();
    }
}
