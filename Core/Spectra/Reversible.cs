namespace Spreaders.Core.Spectra;

/// <summary>Finds the symmetric matrix that a strongly connected one is similar to by a diagonal scaling.</summary>
/// <remarks>
/// There is one if every cycle has the same product in both directions, as with a drift or with weights divided by
/// their node's strength. Its entries are √(a_ij a_ji). Iteration would otherwise have to build up the scaling itself.
/// </remarks>
internal static class Reversible
{
    /// <summary>A relative change to every entry changes ρ by no more.</summary>
    private const double Tolerance = 1e-12;

    /// <summary>Null if there is none.</summary>
    public static Adjacency? Symmetrised(Adjacency matrix, Adjacency transposed)
    {
        if (!matrix.Offsets.SequenceEqual(transposed.Offsets) || !matrix.Targets.SequenceEqual(transposed.Targets))
        {
            return null;
        }

        if (matrix.Values is not { } forth || transposed.Values is not { } back || forth.SequenceEqual(back))
        {
            return matrix;
        }

        // Each node's scale, with its inverse, follows from a spanning tree. All other arcs must agree.
        var scales = new (WideFloat Up, WideFloat Down)[matrix.Size];
        var met = new bool[matrix.Size];
        scales[0] = (new(1), new(1));
        met[0] = true;
        for (var queue = new Queue<int>([0]); queue.TryDequeue(out var node);)
        {
            for (var arc = matrix.Offsets[node]; arc < matrix.Offsets[node + 1]; arc++)
            {
                var next = matrix.Targets[arc];
                var up = scales[node].Up * new WideFloat(forth[arc] / back[arc]);
                if (!met[next])
                {
                    scales[next] = (up, scales[node].Down * new WideFloat(back[arc] / forth[arc]));
                    met[next] = true;
                    queue.Enqueue(next);
                }
                else if (!(Math.Abs((up * scales[next].Down).ToDouble() - 1) <= Tolerance))
                {
                    return null;
                }
            }
        }

        return new(matrix.Offsets, matrix.Targets, [.. forth.Zip(back, (a, b) => Math.Sqrt(a) * Math.Sqrt(b))]);
    }
}
