namespace Spreaders.Core.Spectra;

/// <summary>Finds the symmetric matrix that a strongly connected one is similar to by a diagonal scaling.</summary>
/// <remarks>
/// There is one if every cycle has the same product in both directions, as with a drift or with weights divided by
/// their node's strength. Its entries are √(a_ij a_ji). Iteration would otherwise have to build up the scaling itself.
/// </remarks>
internal static class DetailedBalance
{
    /// <summary>The relative mismatch allowed on an arc. Changing every entry so much changes ρ by no more.</summary>
    private const double Tolerance = 1e-12;

    /// <summary>The symmetric matrix, or null if there is none.</summary>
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

        // Detailed balance is π_j = π_i a_ij / a_ji. A spanning tree fixes π and 1/π, and all other arcs must agree.
        var pi = new (WideFloat Value, WideFloat Inverse)[matrix.Size];
        var met = new bool[matrix.Size];
        pi[0] = (new(1), new(1));
        met[0] = true;
        for (var queue = new Queue<int>([0]); queue.TryDequeue(out var node);)
        {
            for (var arc = matrix.Offsets[node]; arc < matrix.Offsets[node + 1]; arc++)
            {
                var next = matrix.Targets[arc];
                var implied = pi[node].Value * new WideFloat(forth[arc] / back[arc]);
                if (!met[next])
                {
                    pi[next] = (implied, pi[node].Inverse * new WideFloat(back[arc] / forth[arc]));
                    met[next] = true;
                    queue.Enqueue(next);
                }
                else if (!(Math.Abs((implied * pi[next].Inverse).ToDouble() - 1) <= Tolerance))
                {
                    return null;
                }
            }
        }

        return matrix with { Values = [.. forth.Zip(back, (a, b) => Math.Sqrt(a) * Math.Sqrt(b))] };
    }
}
