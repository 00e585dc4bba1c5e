using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The leading non-backtracking mode of a connected network with a cycle, and no weights or directions.</summary>
/// <remarks>
/// The sums x over each node's incoming arcs of the leading eigenvector satisfy (Ihara and Bass)
/// <code>A x = (μ + (k − 1)/μ) x</code>
/// which is symmetric for a given μ. Solving it for x and then x·A x = μ + x·(k − 1)x/μ for its larger root, in
/// turn, raises μ to the eigenvalue quadratically, where power iteration would crawl or cycle.
/// </remarks>
internal static class IharaBass
{
    /// <summary>μ, the unit vector x and the factor of x above, after at most so many rounds of so many steps.</summary>
    public static (double Mu, double[] X, double[] Diagonal) Solve(
        Adjacency matrix,
        int rounds,
        int maxSteps,
        CancellationToken cancellation
    )
    {
        var x = Vectors.Filled(matrix.Size, 1 / Math.Sqrt(matrix.Size));
        double[] diagonal = new double[x.Length],
            weights = new double[x.Length],
            image = new double[x.Length];
        var scaled = matrix.Scaled(weights);

        // The larger root for a uniform x. With a single cycle it is 1, and that x is the answer.
        var mu = (double)matrix.Targets.Length / matrix.Size - 1;
        var tolerance = 1e-3;
        var settled = mu == 1;
        for (var round = 0; ; round++)
        {
            for (var node = 0; node < x.Length; node++)
            {
                diagonal[node] = mu + (matrix.Degree(node) - 1) / mu;
                weights[node] = 1 / Math.Sqrt(diagonal[node]);
            }

            if (settled || round == rounds)
            {
                return (mu, x, diagonal);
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

    /// <summary>The eigenvalue alone. Its value is a lower bound, and the residual tells how far off that may be.</summary>
    public static Radius RadiusOf(Adjacency matrix, CancellationToken cancellation)
    {
        if ((long)matrix.MaxDegree * matrix.Size == matrix.Targets.Length)
        {
            return Radius.Exactly(matrix.MaxDegree - 1);
        }

        if (ByWalks(matrix, cancellation) is { } radius)
        {
            return radius;
        }

        var steps = Math.Min(2000, SpectralRadius.Steps(matrix, 5e7, 30));
        return Judge(matrix, Solve(matrix, rounds: 8, steps, cancellation).X, new double[matrix.Size]);
    }

    // Counts the non-backtracking walks from each node, with one product a step. On most networks that takes a tenth
    // of the products of Solve. Null where it is slow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Radius? ByWalks(Adjacency matrix, CancellationToken cancellation)
    {
        const int Stride = 8;
        var walks = matrix.RowSums();
        var returns = walks[..];
        var next = new double[walks.Length];
        var scratch = new double[walks.Length];
        var last = new Radius(1, 1, double.PositiveInfinity);
        for (var step = 1; ; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            matrix.Multiply(walks, next);
            Vectors.Combine(-1, returns, 1, next);
            var growth = Vectors.Normalise(next);
            for (var node = 0; node < walks.Length; node++)
            {
                returns[node] = (matrix.Degree(node) - 1) * walks[node] / growth;
            }

            if (step % Stride == 0)
            {
                // The sum of two steps cancels the mode −μ of a bipartite network.
                Vectors.Combine(growth / last.Value, next, 1, walks);
                Vectors.Normalise(walks);
                var radius = Judge(matrix, walks, scratch);
                if (radius.Error <= Radius.UsualError / 10)
                {
                    return radius;
                }

                if (!(radius.Error < last.Error / 3))
                {
                    return null;
                }

                last = radius;
            }

            (walks, next) = (next, walks);
        }
    }

    private static Radius Judge(Adjacency matrix, double[] x, double[] image)
    {
        var mu = Math.Max(1, LargerRoot(matrix, x, image));
        matrix.Multiply(x, image);
        var residual = 0.0;
        var length = 0.0;
        var slope = 0.0;
        for (var node = 0; node < x.Length; node++)
        {
            var diagonal = mu + (matrix.Degree(node) - 1) / mu;
            var off = image[node] - diagonal * x[node];
            residual += off * off / diagonal;
            length += diagonal * x[node] * x[node];
            slope += (2 * mu - diagonal) * x[node] * x[node];
        }

        var error = residual == 0 ? 0 : Math.Sqrt(residual * length) / Math.Abs(slope);
        return new(mu, mu, Math.Max(mu, Math.Min(matrix.MaxDegree - 1, mu * (1 + error))));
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
}
