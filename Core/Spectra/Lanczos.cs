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
internal sealed class Lanczos(Action<double[], double[]> map, double[] start, CancellationToken cancellation)
{
    /// <summary>A check costs more as the steps add up, so one more is skipped after every so many steps.</summary>
    private const int StepsPerSkippedCheck = 32;

    /// <summary>
    /// The relative residual to reach. An eigenvalue can hide above the estimate by the residual divided by its overlap
    /// with the start, which is at least 1/√N: this leaves ten digits for a million nodes.
    /// </summary>
    public const double Tolerance = 1e-13;

    /// <summary>With no spectral gap at all the error still falls as 1/steps², to ten digits by here.</summary>
    public const int MaxSteps = 200_000;

    /// <summary>A β below this share of the eigenvalue suggests that no new direction is left to find.</summary>
    private const double TinyBeta = 1e-6;

    /// <summary>The largest eigenvalue and its unit eigenvector. The caller checks the true residual.</summary>
    public (double Value, double[] Vector) LargestPair(double tolerance, int maxSteps)
    {
        var (value, coefficients, _) = Estimates(maxSteps)
            .First(check => !(check.Residual > tolerance * check.Value) || check.Coefficients.Length >= maxSteps);

        // The basis was not kept, so the recurrence runs again.
        var vector = new double[start.Length];
        foreach (var (coefficient, step) in coefficients.Zip(Recurrence()))
        {
            Vectors.Combine(coefficient, step.Basis, 1, vector);
        }

        // Once the eigenvalue has been repeated, the sum can come out with either sign.
        Vectors.Combine(vector.Sum() < 0 ? -1 : 1, vector, 0, vector);
        Vectors.Normalise(vector);
        return (value, vector);
    }

    /// <summary>Ever better estimates without end, with a coefficient of the eigenvector for each step taken.</summary>
    public IEnumerable<(double Value, double[] Coefficients, double Residual)> Estimates(int maxSteps)
    {
        var rows = new List<(double, double)>();
        var nextCheck = 1;
        var scale = 0.0;
        foreach (var (_, alpha, beta) in Recurrence())
        {
            rows.Add((alpha, beta));

            // A check takes time in proportion to the steps so far, so checks thin out to keep the total linear.
            if (rows.Count >= nextCheck || beta <= TinyBeta * scale)
            {
                var (value, coefficients) = new Tridiagonal(rows).Largest();
                yield return (value, coefficients, beta * coefficients[^1]);
                nextCheck = Math.Min(maxSteps, rows.Count + 1 + rows.Count / StepsPerSkippedCheck);
                scale = value;
            }
        }
    }

    /// <summary>Yields q_j, α_j and β_j without end. The array is reused by later steps.</summary>
    private IEnumerable<(double[] Basis, double Alpha, double Beta)> Recurrence()
    {
        var previous = new double[start.Length];
        var current = start[..];
        var next = new double[start.Length];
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
