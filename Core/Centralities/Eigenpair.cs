using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>The leading eigenvalue of one component, its positive unit eigenvector and the true residual.</summary>
internal sealed record Eigenpair(double Value, double[] Vector, double Residual)
{
    /// <summary>Eigenvalues whose ratio is at least this tie, as only ten digits are known.</summary>
    public const double Tie = 1 - Radius.UsualError;

    /// <summary>Below this share of the largest entry, an entry has few correct digits and is computed again.</summary>
    private const double Faint = 1e-6;

    /// <summary>Faint entries are swept until they have ten digits too, or this often, which bounds the time.</summary>
    private const int MaxSweeps = 1000;

    /// <summary>Ihara–Bass rounds converge quadratically, so this only stops a solve that has failed.</summary>
    private const int MaxRounds = 50;

    /// <summary>Eigenvector centrality: A x = Λ x.</summary>
    public static Eigenpair OfAdjacency(Adjacency matrix, int maxSteps, CancellationToken cancellation)
    {
        var lanczos = new Lanczos(matrix.Multiply, Vectors.Filled(matrix.Size, 1), cancellation);
        var (value, x) = lanczos.LargestPair(Lanczos.Tolerance, maxSteps);
        return new Eigenpair(value, x, Refine(matrix, x, Vectors.Filled(matrix.Size, value), cancellation));
    }

    /// <summary>Non-backtracking centrality (Martin, Zhang and Newman 2014), on a component with a cycle.</summary>
    public static Eigenpair OfNonBacktracking(Adjacency matrix, int maxSteps, CancellationToken cancellation)
    {
        var (mu, x, diagonal) = new IharaBass(matrix, cancellation).Solve(MaxRounds, maxSteps);
        return new Eigenpair(mu, x, Refine(matrix, x, diagonal, cancellation));
    }

    /// <summary>Recomputes the faint entries of a solution of A x = diagonal × x, and returns its residual.</summary>
    /// <remarks>
    /// Far from where an eigenvector is localised, its entries are rounding noise of either sign. Gauss–Seidel sweeps
    /// rebuild them from the reliable ones out of positive terms alone, so that they keep their order however small.
    /// </remarks>
    private static double Refine(Adjacency matrix, double[] x, double[] diagonal, CancellationToken cancellation)
    {
        double Implied(int node) => matrix.RowProduct(node, x) / diagonal[node];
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
                var entry = Implied(node);
                changed |= Math.Abs(entry - x[node]) > Radius.UsualError * entry;
                x[node] = entry;
            }

            Array.Reverse(tail);
        }

        return x.Select((entry, node) => Math.Abs(Implied(node) - entry)).Max() / x.Max();
    }
}
