using System.Runtime.CompilerServices;

namespace Spreaders.Core.Networks;

/// <summary>Compressed sparse rows with weights: sorted, and with the weights of repeats added up.</summary>
internal sealed record WeightedRows(int[] Offsets, int[] Targets, double[] Weights)
{
    /// <param name="pairs">Blocks of edges as pairs of nodes, none a self-loop.</param>
    /// <param name="pairWeights">For each block, the weight of each pair.</param>
    /// <param name="nodes">The number of nodes.</param>
    /// <param name="directed">Whether a pair gives one arc, or one each way.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WeightedRows Of(ArraySegment<int>[] pairs, double[][] pairWeights, int nodes, bool directed)
    {
        var step = directed ? 2 : 1;
        var offsets = new int[nodes + 1];
        foreach (ReadOnlySpan<int> ends in pairs)
        {
            for (var at = 0; at < ends.Length; at += step)
            {
                offsets[ends[at]]++;
            }
        }

        ArcSort.CountsToStarts(offsets);
        var targets = new int[offsets[nodes]];
        var weights = new double[offsets[nodes]];
        var cursors = offsets[..nodes];
        for (var block = 0; block < pairs.Length; block++)
        {
            ReadOnlySpan<int> ends = pairs[block];
            for (var at = 0; at < ends.Length; at += step)
            {
                var arc = cursors[ends[at]]++;
                targets[arc] = ends[at ^ 1];
                weights[arc] = pairWeights[block][at / 2];
            }
        }

        var kept = MergeRepeats(offsets, targets, weights);
        Array.Resize(ref targets, kept);
        Array.Resize(ref weights, kept);
        return new WeightedRows(offsets, targets, weights);
    }

    /// <summary>Whether every arc of sorted rows has a reverse, of the same weight if there are weights.</summary>
    public static bool AreSymmetric(int[] offsets, int[] targets, double[]? weights)
    {
        // With sorted rows, the arcs into a node come up in the order of its own row.
        var cursors = offsets[..^1];
        for (var node = 0; node < cursors.Length; node++)
        {
            for (var arc = offsets[node]; arc < offsets[node + 1]; arc++)
            {
                var reverse = cursors[targets[arc]]++;
                var returns = reverse < offsets[targets[arc] + 1] && targets[reverse] == node;
                if (!returns || weights?[reverse] != weights?[arc])
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Sorts each row and merges its repeats in place. Returns the number of arcs left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MergeRepeats(int[] offsets, int[] targets, double[] weights)
    {
        var kept = 0;
        var arc = 0;
        for (var node = 1; node < offsets.Length; node++)
        {
            var end = offsets[node];
            targets.AsSpan(arc..end).Sort(weights.AsSpan(arc..end));
            while (arc < end)
            {
                var first = arc;
                while (arc < end && targets[arc] == targets[first])
                {
                    arc++;
                }

                targets[kept] = targets[first];
                weights[kept++] = SumOfRepeats(weights.AsSpan(first..arc));
            }

            offsets[node] = kept;
        }

        return kept;
    }

    /// <summary>Adds from the least up, so that rounding does not depend on the order of the input.</summary>
    private static double SumOfRepeats(Span<double> repeats)
    {
        repeats.Sort();
        return Sum(repeats);
    }

    public static double Sum(ReadOnlySpan<double> weights)
    {
        var sum = 0.0;
        foreach (var weight in weights)
        {
            sum += weight;
        }

        return sum;
    }
}
