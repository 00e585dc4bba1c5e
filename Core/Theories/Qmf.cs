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
internal sealed class Qmf(Adjacency matrix, Epidemic epidemic, int maxSteps, CancellationToken cancellation)
{
    /// <summary>The steps of conjugate gradients in one solve. A long chain needs about one for each node.</summary>
    public const int MaxIterations = 100_000;

    /// <summary>
    /// y has converged when its relative residual and its last relative step are both this small. Near the threshold a
    /// small residual alone can hide a large error.
    /// </summary>
    public const double AcceptedResidual = 1e-10;
    public const double AcceptedStep = 1e-6;

    /// <summary>Near the threshold a step only halves y, so a λ of 1 + 10⁻¹⁰ takes some 35 steps.</summary>
    private const int MaxNewtonSteps = 100;

    /// <summary>
    /// The system for S aims to shrink its residual by SizeReduction. The inverse of I − A G is non-negative, so a true
    /// residual below AcceptedForSize bounds the relative error of every S.
    /// </summary>
    private const double SizeReduction = 1e-12;
    private const double AcceptedForSize = 1e-6;

    /// <summary>Far from a localised outbreak y vanishes, so errors count against this share of its peak too.</summary>
    private const double FloorShare = 1e-3;

    private readonly MeanFieldEquations equations = MeanFieldEquations.Of(epidemic);
    private readonly ConjugateGradient system = new(matrix, maxSteps, cancellation);
    private readonly double[] y = new double[matrix.Size];

    public static Prediction Solve(Network network, Epidemic epidemic, int maxSteps, CancellationToken cancellation)
    {
        Solution SolveComponent(Adjacency matrix)
        {
            // A component's λ is only needed if a bound does not already put it below the threshold.
            var lambda = epidemic.P * Math.Min(matrix.MaxDegree, network.LargestEigenvalue);
            if (lambda >= 1 - PredictionBuilder.Critical && matrix.Targets.Length < network.Targets.Length)
            {
                lambda = epidemic.P * SpectralRadius.Of(matrix, isDirected: false, cancellation).Value;
            }

            return Math.Abs(lambda - 1) <= PredictionBuilder.Critical
                ? new Solution(Vectors.Filled(matrix.Size, 1), null, null, Solution.AtThreshold)
                : new Qmf(matrix, epidemic, maxSteps, cancellation).Solve(isEndemic: lambda > 1);
        }

        return PredictionBuilder.ByComponent(Theory.Qmf, network, epidemic, SolveComponent, cancellation);
    }

    /// <summary>y after a Newton step. An inexact step must not take it to the other root, at 0.</summary>
    public static double AfterStep(double y, double step) => Math.Max(y + step, y / 1024);

    private Solution Solve(bool isEndemic)
    {
        // Below the threshold y = 0 and G = p.
        Array.Fill(system.Weights, Math.Sqrt(epidemic.P));
        var residual = isEndemic ? Newton() : 0;
        if (!(residual <= AcceptedResidual))
        {
            return new Solution(null, null, null, Solution.Unconverged(residual));
        }

        var b = Array.ConvertAll(y, value => Math.Exp(-value));
        var ones = Vectors.Filled(y.Length, 1);
        var size = new double[y.Length];
        system.Solve(ones, size, SizeReduction);
        residual = system.TrueResidual(ones, size);

        // A positive S exists only at the stable root, so this also proves that b is the smallest solution.
        return residual <= AcceptedForSize && size.Min() > 0
            ? Solution.WithPapersDuration(b, size)
            : new Solution(b, null, null, Solution.Unconverged(residual));
    }

    /// <summary>Finds y, leaves √G in the system, and returns the true relative residual.</summary>
    private double Newton()
    {
        // The start is above the solution: it is y with b = 0 at every neighbour.
        Vectors.Combine(-AccurateMath.Log1p(-epidemic.P), matrix.RowSums(), 0, y);
        var g = new double[y.Length];
        var defect = new double[y.Length];
        var step = new double[y.Length];
        var moved = 1.0;
        for (var round = 0; ; round++)
        {
            Linearise(g);
            matrix.Multiply(g, defect);
            Vectors.Combine(-1, y, 1, defect);
            var floor = FloorShare * Math.Min(1, y.Max());
            var scale = Array.ConvertAll(y, value => value + floor);
            var residual = Vectors.LargestRatio(defect, scale);
            if ((moved <= AcceptedStep && residual <= AcceptedResidual) || round == MaxNewtonSteps)
            {
                return residual;
            }

            // A step needs only as many digits as the last one left correct: from two to five.
            system.Solve(defect, step, Math.Clamp(moved, 1e-5, 1e-2));
            moved = Vectors.LargestRatio(step, scale);
            for (var node = 0; node < y.Length; node++)
            {
                y[node] = AfterStep(y[node], step[node]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Linearise(double[] g)
    {
        for (var node = 0; node < y.Length; node++)
        {
            (g[node], var slope) = equations.Arc(epidemic.P, ExtinctionProbability.Of(y[node]));
            system.Weights[node] = Math.Sqrt(slope);
        }
    }
}
