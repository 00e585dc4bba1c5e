using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>Draws the pilot's hubs: nodes that are likely to start large outbreaks.</summary>
/// <remarks>
/// The end of a random arc is drawn by its degree. With directions that is the in-degree, which says nothing of what a
/// node starts, so there a node is drawn by the weight of the arcs that leave it.
/// </remarks>
internal sealed class HubPicker(Setup setup)
{
    private readonly Network network = setup.Network;

    private readonly double[]? strengthUpTo =
        setup.Network.IsDirected && !setup.Rules.PilotPicksByInDegree ? RunningStrengths(setup.Network) : null;

    public int Pick(ref SplitMix random)
    {
        if (strengthUpTo is null)
        {
            return network.Targets[random.Below(network.Targets.Length)];
        }

        var found = Array.BinarySearch(strengthUpTo, random.Fraction() * strengthUpTo[^1]);
        return found < 0 ? ~found : found;
    }

    private static double[] RunningStrengths(Network network)
    {
        var sums = new double[network.NodeCount];
        var sum = 0.0;
        for (var node = 0; node < sums.Length; node++)
        {
            sum += network.Strength(node);
            sums[node] = sum;
        }

        return sums;
    }
}
