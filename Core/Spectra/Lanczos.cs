namespace Spreaders.Core.Spectra;

/// <summary>The largest eigenvalue of a symmetric non-negative map M, by Lanczos' three-term recurrence.</summary>
/// <remarks>
/// <code>β_j q_{j+1} = M q_j − α_j q_j − β_{j−1} q_{j−1},   α_j = q_j · M q_j</code>
/// The largest eigenvalue of the tridiagonal matrix of α and β rises to that of M, with the residual β times the last
/// entry of its eigenvector. A positive start overlaps the leading eigenvector of every component, and −Λ on a
/// bipartite network is at the far end of the spectrum. Lost orthogonality only repeats eigenvalues that have
/// converged (Paige), so three vectors are all the memory. Only +, −, ×, / and √ are used, in a fixed order: Λ decides
/// p, which keys the random streams, so it must have the same bits on every machine.
/// </remarks>
internal static class Lanczos
{
    /// <summary>
    /// The relative residual to reach. An eigenvalue can hide above the estimate by the residual divided by its overlap
    /// with the start, which is at least 1/√N: this leaves ten digits for a million nodes.
    /// </summary>
    public const double Tolerance = 1e-13;

    /// <summary>With no spectral gap at all the error still falls as 1/steps², to ten digits by here.</summary>
    public const int MaxSteps = 200_000;

    /// <summary>Λ of a symmetric matrix.</summary>
    public static double LargestEigenvalue(Adjacency matrix, CancellationToken cancellation) =>
        SpectralRadius.Of(matrix, isDirected: false, cancellation).Value;

    /// <summary>Ever better estimates, without end. An eigenvalue lies within the residual of each.</summary>
    public static IEnumerable<(int Steps, double Value, double Residual)> Estimates(
        Adjacency matrix,
        CancellationToken cancellation
    ) =>
        Checks(matrix.Multiply, Vectors.Filled(matrix.Size, 1), MaxSteps, cancellation)
            .Select(check => (check.Coefficients.Length, check.Value, check.Residual));

    /// <summary>The largest eigenvalue and its unit eigenvector. The caller checks the true residual.</summary>
    public static (double Value, double[] Vector) LargestPair(
        Action<double[], double[]> map,
        double[] start,
        double tolerance,
        int maxSteps,
        CancellationToken cancellation
    )
    {
        var (value, coefficients, _) = Checks(map, start, maxSteps, cancellation)
            .First(check => !(check.Residual > tolerance * check.Value) || check.Coefficients.Length >= maxSteps);

        // The basis was not kept, so the recurrence runs again.
        var vector = new double[start.Length];
        foreach (var (coefficient, step) in coefficients.Zip(Recurrence(map, start, cancellation)))
        {
            Vectors.Combine(coefficient, step.Basis, 1, vector);
        }

        // Once the eigenvalue has been repeated, the sum can come out with either sign.
        Vectors.Combine(vector.Sum() < 0 ? -1 : 1, vector, 0, vector);
        Vectors.Normalise(vector);
        return (value, vector);
    }

    private static IEnumerable<(double Value, double[] Coefficients, double Residual)> Checks(
        Action<double[], double[]> map,
        double[] start,
        int maxSteps,
        CancellationToken cancellation
    )
    {
        var projection = new Tridiagonal();
        var nextCheck = 1;
        var scale = 0.0;
        foreach (var (_, alpha, beta) in Recurrence(map, start, cancellation))
        {
            projection.Add(alpha, beta);

            // Checks thin out, to keep their total cost linear. A tiny β means that the space is exhausted.
            if (projection.Size >= nextCheck || beta <= 1e-6 * scale)
            {
                var (value, coefficients) = projection.Largest();
                yield return (value, coefficients, beta * coefficients[^1]);
                nextCheck = Math.Min(maxSteps, projection.Size + 1 + projection.Size / 32);
                scale = value;
            }
        }
    }

    /// <summary>Yields q_j, α_j and β_j without end. The array is reused by later steps.</summary>
    private static IEnumerable<(double[] Basis, double Alpha, double Beta)> Recurrence(
        Action<double[], double[]> map,
        double[] start,
        CancellationToken cancellation
    )
    {
        double[] previous = new double[start.Length],
            current = [.. start],
            next = new double[start.Length];
        Vectors.Normalise(current);
        var beta = 0.0;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            map(current, next);
            Vectors.Combine(-beta, previous, 1, next);
            var alpha = Vectors.Dot(current, next);
            Vectors.Combine(-alpha, current, 1, next);
            beta = Vectors.Normalise(next);
            yield return (current, alpha, beta);
            (previous, current, next) = (current, next, previous);
        }
    }
}
