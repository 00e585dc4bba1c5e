using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The map m_ij → w_ij Σ m_jk over k ≠ i, on values by arc, in time and memory linear in the arcs.</summary>
internal sealed class NonBacktrackingMap(Adjacency matrix, int[] reverses)
{
    private readonly double[] sums = new double[matrix.Size];
    private readonly double[] others = new double[matrix.Targets.Length];

    /// <summary>The number of entries that <see cref="Stored"/> would have.</summary>
    public long Entries => matrix.Targets.Sum(node => (long)matrix.Degree(node)) - reverses.Count(arc => arc >= 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] messages, double[] image)
    {
        SumByNode(messages);
        for (var arc = 0; arc < image.Length; arc++)
        {
            image[arc] = matrix.Value(arc) * (reverses[arc] < 0 ? sums[matrix.Targets[arc]] : others[reverses[arc]]);
        }
    }

    /// <summary>The sum over the arcs that leave each node. The next call overwrites it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SumByNode(double[] messages)
    {
        // The sum over the other arcs is built from both ends: subtracting a heavy arc would lose the light ones.
        for (var node = 0; node < sums.Length; node++)
        {
            var first = matrix.Offsets[node];
            var end = matrix.Offsets[node + 1];
            var before = 0.0;
            var after = 0.0;
            for (var arc = first; arc < end; before += messages[arc++])
            {
                others[arc] = before;
            }

            for (var arc = end - 1; arc >= first; after += messages[arc--])
            {
                others[arc] += after;
            }

            sums[node] = before;
        }

        return sums;
    }

    /// <summary>The map as a matrix with a row for each arc. A hub has the square of its degree in entries.</summary>
    public Adjacency Stored()
    {
        var offsets = new int[reverses.Length + 1];
        var targets = new int[Entries];
        var values = matrix.Values is null ? null : new double[targets.Length];
        for (int arc = 0, at = 0; arc < reverses.Length; offsets[++arc] = at)
        {
            var node = matrix.Targets[arc];
            for (var next = matrix.Offsets[node]; next < matrix.Offsets[node + 1]; next++)
            {
                if (next != reverses[arc])
                {
                    values?[at] = matrix.Value(arc);
                    targets[at++] = next;
                }
            }
        }

        return new Adjacency(offsets, targets, values);
    }
}
