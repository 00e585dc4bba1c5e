using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>A leading eigenvalue of one component, its positive unit eigenvector and the true residual.</summary>
internal sealed record LeadingMode(double Value, double[] Vector, double Residual)
{
    /// <summary>Eigenvalues tie when they share the ten digits that are known.</summary>
    public const double Tie = 1 - Radius.UsualError;

    /// <summary>Below this share of the largest entry, an entry has few correct digits and is computed again.</summary>
    private const double Faint = 1e-6;

    private const int MaxSweeps = 1000;

    /// <summary>Eigenvector centrality: A x = Λ x.</summary>
    public static LeadingMode OfAdjacency(Adjacency matrix, int maxSteps, CancellationToken cancellation)
    {
        var start = Vectors.Filled(matrix.Size, 1);
        var (value, x) = Lanczos.LargestPair(matrix.Multiply, start, Lanczos.Tolerance, maxSteps, cancellation);
        return Finish(matrix, value, x, Vectors.Filled(matrix.Size, value), cancellation);
    }

    /// <summary>Non-backtracking centrality (Martin, Zhang and Newman 2014), on a component with a cycle.</summary>
    public static LeadingMode OfNonBacktracking(Adjacency matrix, int maxSteps, CancellationToken cancellation)
    {
        var (mu, x, diagonal) = IharaBass.Solve(matrix, rounds: 50, maxSteps, cancellation);
        return Finish(matrix, mu, x, diagonal, cancellation);
    }

    /// <summary>Completes a solution of A x = diagonal × x, and measures how well it holds.</summary>
    private static LeadingMode Finish(
        Adjacency matrix,
        double value,
        double[] x,
        double[] diagonal,
        CancellationToken cancellation
    )
    {
        RebuildTail(matrix, x, diagonal, cancellation);
        var image = new double[x.Length];
        matrix.Multiply(x, image);
        var residual = image.Select((sum, node) => Math.Abs(sum / diagonal[node] - x[node])).Max();
        return new LeadingMode(value, x, residual / x.Max());
    }

    // Far from a localised mode, the entries are rounding noise of either sign. Gauss–Seidel sweeps rebuild them from
    // the reliable ones out of positive terms alone, so that they keep their order however small they are.
    private static void RebuildTail(Adjacency matrix, double[] x, double[] diagonal, CancellationToken cancellation)
    {
        var faint = Faint * x.Max();
        var tail = Enumerable.Range(0, x.Length).Where(node => x[node] < faint).ToArray();
        foreach (var node in tail.Where(node => x[node] < Faint * faint))
        {
            x[node] = 0;
        }

        var changed = true;
        for (var sweep = 0; changed && sweep < MaxSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            changed = false;
            foreach (var node in tail)
            {
                var sum = 0.0;
                for (var arc = matrix.Offsets[node]; arc < matrix.Offsets[node + 1]; arc++)
                {
                    sum += matrix.Value(arc) * x[matrix.Targets[arc]];
                }

                sum /= diagonal[node];
                changed |= Math.Abs(sum - x[node]) > 1e-10 * sum;
                x[node] = sum;
            }

            Array.Reverse(tail);
        }
    }
}
