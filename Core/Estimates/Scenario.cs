using Spreaders.Core.Networks;

namespace Spreaders.Core.Estimates;

/// <summary>How an outbreak starts. One row of sums holds the runs of one scenario.</summary>
/// <remarks>
/// Unless a <see cref="Round"/> lists its scenarios, row i is the default one: node i is infected and none is immune.
/// Only default rows are thinned and have a control variate.
/// </remarks>
/// <param name="Infected">The seed nodes, all infected at the start. They count towards the size.</param>
/// <param name="Immune">The nodes that cannot be infected.</param>
internal sealed record Scenario(int[] Infected, int[] Immune)
{
    /// <summary>Whether there is a seed node, and every node is in the network and named only once.</summary>
    public bool Fits(Network network)
    {
        int[] nodes = [.. Infected, .. Immune];
        var areInNetwork = !nodes.AsSpan().ContainsAnyExceptInRange(0, network.NodeCount - 1);
        return Infected.Length > 0 && areInNetwork && nodes.Distinct().Count() == nodes.Length;
    }

    /// <summary>The network less the arcs of the immune nodes. All nodes keep their numbers.</summary>
    public Network WithoutImmune(Network network)
    {
        var immune = Immune.ToHashSet();
        return immune.Count == 0
            ? network
            : Subnetwork.Of(network, network.IsDirected, (from, to) => !immune.Contains(from) && !immune.Contains(to));
    }
}
