using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>The paper's quenched mean field. Sums and products run over the neighbours m of n.</summary>
/// <remarks>
/// <code>
/// b_n = Π (1 − p + p b_m), the smallest solution
/// S_n = 1 + Σ G_m S_m,   G_m = p b_m / (1 − p + p b_m)
/// T_n = b_n S_n
/// </code>
/// The unknown is y = −ln b, which keeps its precision both near the threshold and where a hub's b underflows. Then
/// y = A g(y) with g = −ln(1 − p + p b), and g′ = G: a Newton step solves the same system as S. Since g is concave,
/// Newton's method falls from above to the largest y without passing it, where plain iteration would crawl.
/// </remarks>
internal sealed class Qmf
{
    /// <summary>Of conjugate gradients, in one solve.</summary>
    public const int MaxIterations = 100_000;

    private const int MaxNewtonSteps = 100;

    /// <summary>The largest relative residual of y that counts as converged.</summary>
    private const double AcceptedForB = 1e-10;

    /// <summary>The inverse of I − A G is non-negative, so this residual bounds each S's relative error.</summary>
    private const double AcceptedForSize = 1e-6;

    private readonly Adjacency matrix;
    private readonly double p;
    private readonly ConjugateGradient system;
    private readonly double[] y;

    private Qmf(Adjacency matrix, double p, int maxIterations)
    {
        this.matrix = matrix;
        this.p = p;
        system = new ConjugateGradient(matrix, maxIterations);
        y = new double[matrix.Size];
        Array.Fill(system.Weights, Math.Sqrt(p));
    }

    public static Prediction Solve(
        Network network,
        Epidemic epidemic,
        int maxIterations,
        CancellationToken cancellation
    )
    {
        var p = epidemic.P;
        Solution SolveComponent(Adjacency matrix)
        {
            // A component's λ is only needed if a bound does not already put it below the threshold.
            var lambda = p * Math.Min(matrix.MaxDegree, network.LargestEigenvalue);
            if (lambda >= 1 - PredictionBuilder.Critical && matrix.Targets.Length < network.Targets.Length)
            {
                lambda = p * Lanczos.LargestEigenvalue(matrix, cancellation);
            }

            return Math.Abs(lambda - 1) <= PredictionBuilder.Critical
                ? new Solution(Vectors.Filled(matrix.Size, 1), null, null, Solution.AtThreshold)
                : new Qmf(matrix, p, maxIterations).Solve(lambda > 1, cancellation);
        }

        return PredictionBuilder.ByComponent(Theory.Qmf, network, epidemic, SolveComponent, cancellation);
    }

    private Solution Solve(bool endemic, CancellationToken cancellation)
    {
        var residual = endemic ? Newton(cancellation) : 0;
        if (!(residual <= AcceptedForB))
        {
            return new Solution(null, null, null, Solution.Unconverged(residual));
        }

        double[] b = Array.ConvertAll(y, value => Math.Exp(-value)),
            ones = Vectors.Filled(y.Length, 1);
        double[] size = new double[y.Length],
            duration = new double[y.Length];
        system.Solve(ones, size, 1e-12, cancellation);
        residual = system.TrueResidual(ones, size);
        Vectors.Multiply(b, size, duration);

        // A positive S exists only at the stable root, so this also proves that b is the smallest solution.
        return residual <= AcceptedForSize && size.Min() > 0
            ? new Solution(b, duration, size)
            : new Solution(b, null, null, Solution.Unconverged(residual));
    }

    /// <summary>Finds y, leaves √G in the system, and returns the true relative residual.</summary>
    private double Newton(CancellationToken cancellation)
    {
        double[] defect = new double[y.Length],
            step = new double[y.Length];
        var perNeighbour = -NearZero.Log1p(-p);
        for (var node = 0; node < y.Length; node++)
        {
            y[node] = matrix.Degree(node) * perNeighbour;
        }

        // Near the threshold a small residual can hide a large error, so the step must be small as well.
        var moved = 1.0;
        for (var round = 0; ; round++)
        {
            Linearise(step);
            matrix.Multiply(step, defect);
            Vectors.Combine(-1, y, 1, defect);
            var residual = RelativeToY(defect);
            if ((moved <= 1e-6 && residual <= AcceptedForB) || round == MaxNewtonSteps)
            {
                return residual;
            }

            system.Solve(defect, step, Math.Clamp(moved, 1e-5, 1e-2), cancellation);
            moved = RelativeToY(step);
            for (var node = 0; node < y.Length; node++)
            {
                // An exact step at most halves y near the threshold; an inexact one must not reach the root at 0.
                y[node] = Math.Max(y[node] + step[node], y[node] / 1024);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Linearise(double[] g)
    {
        for (var node = 0; node < y.Length; node++)
        {
            var b = Math.Exp(-y[node]);
            var spared = 1 - p + p * b;
            g[node] = spared < 0.5 ? -Math.Log(spared) : -NearZero.Log1p(-p * NearZero.OneMinusExp(y[node]));
            system.Weights[node] = Math.Sqrt(p * b / spared);
        }
    }

    // Far from a localised outbreak y vanishes, and is measured against its scale elsewhere.
    private double RelativeToY(double[] change)
    {
        var floor = 1e-3 * Math.Min(1, y.Max());
        var largest = 0.0;
        for (var node = 0; node < y.Length; node++)
        {
            largest = Math.Max(largest, Math.Abs(change[node]) / (y[node] + floor));
        }

        return largest;
    }
}
