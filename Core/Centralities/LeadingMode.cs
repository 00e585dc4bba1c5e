using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>A leading eigenvalue of one component, its positive unit eigenvector and the true residual.</summary>
internal sealed record LeadingMode(double Value, double[] Vector, double Residual)
{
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

    /// <summary>
    /// Non-backtracking centrality (Martin, Zhang and Newman 2014), on a component with a cycle. The sums x over each
    /// node's incoming arcs of the leading eigenvector of the non-backtracking matrix satisfy (Ihara and Bass)
    /// <code>A x = (μ + (k − 1)/μ) x</code>
    /// which is symmetric for a given μ. Solving it for x and then x·A x = μ + x·(k − 1)x/μ for its larger root, in
    /// turn, raises μ to the eigenvalue quadratically, where power iteration would crawl or cycle.
    /// </summary>
    public static LeadingMode OfNonBacktracking(Adjacency matrix, int maxSteps, CancellationToken cancellation)
    {
        var x = Vectors.Filled(matrix.Size, 1 / Math.Sqrt(matrix.Size));
        double[] diagonal = new double[x.Length],
            weights = new double[x.Length],
            image = new double[x.Length];
        var scaled = matrix.Scaled(weights);

        // The larger root for a uniform x. With a single cycle it is 1, and that x is the answer.
        var mu = (double)matrix.Targets.Length / matrix.Size - 1;
        var (tolerance, settled) = (1e-3, mu == 1);
        for (var round = 0; ; round++)
        {
            for (var node = 0; node < x.Length; node++)
            {
                diagonal[node] = mu + (matrix.Degree(node) - 1) / mu;
                weights[node] = 1 / Math.Sqrt(diagonal[node]);
            }

            if (settled || round == 50)
            {
                return Finish(matrix, mu, x, diagonal, cancellation);
            }

            double[] start = [.. x.Select((entry, node) => Math.Abs(entry) / weights[node])];
            (var top, x) = Lanczos.LargestPair(scaled, start, tolerance, maxSteps, cancellation);
            Vectors.Multiply(weights, x, x);
            Vectors.Normalise(x);
            mu = Math.Max(mu, LargerRoot(matrix, x, image));

            // The top eigenvalue is 1 at the right μ. There is no use in solving much more finely than it is off.
            var off = Math.Abs(top - 1);
            settled = tolerance == Lanczos.Tolerance && off <= 10 * Lanczos.Tolerance;
            tolerance = Math.Clamp(off * off, Lanczos.Tolerance, tolerance);
        }
    }

    private static double LargerRoot(Adjacency matrix, double[] x, double[] image)
    {
        matrix.Multiply(x, image);
        var half = Vectors.Dot(x, image) / 2;
        for (var node = 0; node < x.Length; node++)
        {
            image[node] = (matrix.Degree(node) - 1) * x[node];
        }

        return half + Math.Sqrt(Math.Max(0, half * half - Vectors.Dot(x, image)));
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
                foreach (var neighbour in matrix.Neighbours(node))
                {
                    sum += x[neighbour];
                }

                sum /= diagonal[node];
                changed |= Math.Abs(sum - x[node]) > 1e-10 * sum;
                x[node] = sum;
            }

            Array.Reverse(tail);
        }
    }
}
