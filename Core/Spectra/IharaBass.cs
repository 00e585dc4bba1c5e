using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The leading non-backtracking eigenvalue μ of a connected, undirected, unweighted network.</summary>
/// <remarks>
/// The network must have a cycle. With k the degree, the sums x of the leading eigenvector over each node's incoming
/// arcs satisfy (Ihara and Bass)
/// <code>A x = D x,   D = μ + (k − 1)/μ</code>
/// which is symmetric for a given μ. Solving it for a unit x and then x·A x = μ + x·(k − 1)x/μ for its larger root, in
/// turn, raises μ to the eigenvalue quadratically, where power iteration would crawl or cycle.
/// </remarks>
internal sealed class IharaBass(Adjacency matrix, CancellationToken cancellation)
{
    /// <summary>Lanczos' tolerance in the first round, in which μ is only a guess.</summary>
    private const double FirstTolerance = 1e-3;

    /// <summary>Steps of counting walks between checks, each of which costs two products.</summary>
    private const int StepsPerCheck = 8;

    /// <summary>The eigenvalue alone gets a short try, since the caller has other methods to fall back on.</summary>
    private const int QuickRounds = 8;
    private static readonly WorkLimit QuickRound = new(Visits: 5e7, LeastSteps: 30, MostSteps: 2000);

    private readonly double[] image = new double[matrix.Size];

    /// <summary>μ, x and D, after at most so many rounds of so many Lanczos steps.</summary>
    public (double Mu, double[] X, double[] Diagonal) Solve(int rounds, int maxSteps)
    {
        var x = Vectors.Filled(matrix.Size, 1 / Math.Sqrt(matrix.Size));
        var diagonal = new double[x.Length];
        var weights = new double[x.Length];
        var scaled = matrix.Scaled(weights);

        // The larger root for a uniform x. With a single cycle it is 1, and that x is the answer.
        var mu = (double)matrix.Targets.Length / matrix.Size - 1;
        var tolerance = FirstTolerance;
        var hasConverged = mu == 1;
        for (var round = 0; ; round++)
        {
            for (var node = 0; node < x.Length; node++)
            {
                diagonal[node] = mu + (matrix.Degree(node) - 1) / mu;
                weights[node] = 1 / Math.Sqrt(diagonal[node]);
            }

            if (hasConverged || round == rounds)
            {
                return (mu, x, diagonal);
            }

            double[] start = [.. x.Select((entry, node) => Math.Abs(entry) / weights[node])];
            (var top, x) = new Lanczos(scaled, start, cancellation).LargestPair(tolerance, maxSteps);
            Vectors.Multiply(weights, x, x);
            Vectors.Normalise(x);
            mu = Math.Max(mu, LargerRoot(x));

            // At the right μ the top eigenvalue of A/D is 1. The next round can only square its distance from 1.
            var off = Math.Abs(top - 1);
            hasConverged = tolerance == Lanczos.Tolerance && off <= 10 * Lanczos.Tolerance;
            tolerance = Math.Clamp(off * off, Lanczos.Tolerance, tolerance);
        }
    }

    /// <summary>The eigenvalue alone, which is k − 1 on a regular network. The value is a lower bound.</summary>
    public Radius Eigenvalue()
    {
        var isRegular = (long)matrix.MaxDegree * matrix.Size == matrix.Targets.Length;
        var quick = isRegular ? Radius.Exactly(matrix.MaxDegree - 1) : ByCountingWalks();
        return quick ?? Estimate(Solve(QuickRounds, QuickRound.Steps(matrix)).X);
    }

    // The numbers of non-backtracking walks from each node follow w(t+1) = A w(t) − (k − 1) w(t−1), and tend to x. On
    // most networks that takes a tenth of the products of Solve. Null once a check gains less than a factor of 3.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Radius? ByCountingWalks()
    {
        var walks = matrix.RowSums();
        var returns = walks[..];
        var next = new double[walks.Length];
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

            if (step % StepsPerCheck == 0)
            {
                // The sum of two steps cancels the mode −μ of a bipartite network.
                Vectors.Combine(growth / last.Value, next, 1, walks);
                Vectors.Normalise(walks);
                var radius = Estimate(walks);
                var isPrecise = radius.Error <= Radius.UsualError / 10;
                if (isPrecise || !(radius.Error < last.Error / 3))
                {
                    return isPrecise ? radius : null;
                }

                last = radius;
            }

            (walks, next) = (next, walks);
        }
    }

    /// <summary>μ from a unit x. Its relative error is the residual of A x = D x over the slope μ dD/dμ.</summary>
    private Radius Estimate(double[] x)
    {
        var mu = Math.Max(1, LargerRoot(x));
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

    private double LargerRoot(double[] x)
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
