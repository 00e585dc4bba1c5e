using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Networks;

public sealed class NetworkTests
{
    [Fact]
    public void NodesAreInLabelOrderAndKeepTheirSpelling()
    {
        var network = Network.FromEdges([("b", "10"), ("007", "7"), ("-3", "a"), ("10", "7")]);

        Assert.Equal(["-3", "7", "10", "007", "a", "b"], Enumerable.Range(0, 6).Select(network.Label));
        Assert.Equal([2, 3], network.Neighbours(1).ToArray());
    }

    [Fact]
    public void SelfLoopsAndRepeatsLeaveASimpleNetwork()
    {
        var network = Network.FromEdges([("a", "b"), ("b", "a"), ("a", "b"), ("c", "c")]);

        Assert.Equal((3, 1, 0), (network.NodeCount, network.EdgeCount, network.Degree(2)));
    }
}
