using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>A network with only some of its arcs.</summary>
internal static class ArcSubset
{
    /// <summary>The strongly connected parts under the arcs that are kept, downstream first.</summary>
    public static StronglyConnectedComponents Parts(Network network, Func<int, bool> isKept, CancellationToken cancellation)
    {
        var offsets = new int[network.NodeCount + 1];
        var targets = new List<int>();
        for (var node = 0; node < network.NodeCount; node++)
        {
            for (var arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                if (isKept(arc))
                {
                    targets.Add(network.Targets[arc]);
                }
            }

            offsets[node + 1] = targets.Count;
        }

        return new StronglyConnectedComponents(offsets, [.. targets], cancellation);
    }
}
