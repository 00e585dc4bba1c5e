using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Import;

/// <summary>Applies --min-weight, once the repeats of each pair have been added up.</summary>
internal static class WeakEdges
{
    /// <summary>A relative tolerance, since a sum such as 0.1 + 0.7 falls short of 0.8 by rounding alone.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The same nodes, with only the edges that weigh <paramref name="least"/> or more.</summary>
    public static Network Drop(Network network, double least, bool keepWeights)
    {
        var all = network.Weights!;
        var bound = least * (1 - Rounding);
        var offsets = new int[network.Offsets.Length];
        var targets = new int[all.Count(weight => weight >= bound)];
        var weights = keepWeights ? new double[targets.Length] : null;
        var kept = 0;
        for (var node = 0; node < network.NodeCount; node++)
        {
            for (var arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                if (all[arc] >= bound)
                {
                    weights?[kept] = all[arc];
                    targets[kept++] = network.Targets[arc];
                }
            }

            offsets[node + 1] = kept;
        }

        return new Network(offsets, targets, network.Labels, weights, network.IsDirected);
    }
}
