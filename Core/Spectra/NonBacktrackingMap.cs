using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The map m_ij → w_ij Σ m_jk over k ≠ i, on values by arc, in time and memory linear in the arcs.</summary>
internal sealed class NonBacktrackingMap(Adjacency matrix, int[] reverses)
{
    private readonly double[] sums = new double[matrix.Size];

    /// <summary>For each arc, the sum over the other arcs that leave the same node.</summary>
    private readonly double[] others = new double[matrix.Targets.Length];

    /// <summary>Whether <see cref="Stored"/> would take some tens of megabytes, or a few entries an arc.</summary>
    public bool IsSmall => Entries <= 2_000_000 + 4L * reverses.Length;

    private long Entries => matrix.Targets.Sum(node => (long)matrix.Degree(node)) - reverses.Count(arc => arc >= 0);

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
            for (var arc = first; arc < end; arc++)
            {
                others[arc] = before;
                before += messages[arc];
            }

            for (var arc = end - 1; arc >= first; arc--)
            {
                others[arc] += after;
                after += messages[arc];
            }

            sums[node] = before;
        }

        return sums;
    }

    /// <summary>The map as a matrix with a row for each arc. A hub has the square of its degree in entries.</summary>
    public Adjacency Stored()
    {
        // Row i → j starts as a copy of row j with arcs in place of their targets, and then loses the way back.
        var arcs = new Adjacency(matrix.Offsets, [.. Enumerable.Range(0, reverses.Length)]);
        var rows = arcs.Submatrix(matrix.Targets, (row, next) => next != reverses[row]);
        var values = matrix.Values?.SelectMany((weight, arc) => Enumerable.Repeat(weight, rows.Degree(arc)));
        return rows with { Values = values?.ToArray() };
    }
}
