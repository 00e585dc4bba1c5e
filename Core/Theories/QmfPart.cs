using System.Runtime.CompilerServices;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>Mean field on one strongly connected part, given each row's Σ g over the arcs that leave it.</summary>
/// <remarks>As in <see cref="Qmf"/>, Newton's method falls to the largest y, and its last system gives S.</remarks>
internal sealed class QmfPart(
    Adjacency matrix,
    NodeLaw law,
    double[] leaving,
    int maxIterations,
    CancellationToken cancellation
)
{
    private const int MaxNewtonSteps = 150;

    /// <summary>The largest relative residual of y that counts as converged.</summary>
    private const double AcceptedForB = 1e-10;

    /// <summary>The largest bound on the relative error of S that does.</summary>
    private const double AcceptedForSize = 1e-5;

    /// <summary>Far from a localised outbreak y vanishes. Below this it needs no relative precision.</summary>
    private const double LeastY = 1e-30;

    private readonly double[] values = matrix.Values!;
    private readonly SweptSystem system = new(matrix.Offsets, matrix.Targets, maxIterations, cancellation);

    /// <summary>Takes fates above the solution, and each row's Σ g′ S over the arcs that leave the part.</summary>
    /// <returns>Null for what has no value. The reason is null too if the cause is downstream.</returns>
    public (ExtinctionProbability[]? Fates, double[]? Sizes, string? Reason) Solve(ExtinctionProbability[] fates, double[] sizesOutside, bool isDirected)
    {
        if (leaving.Any(double.IsNaN))
        {
            return (null, null, null);
        }

        // A way into an endemic part makes this one endemic, whatever its own λ.
        var lambda = leaving.Any(sum => sum > 0) ? Radius.Exactly(double.PositiveInfinity) : Lambda(isDirected);
        var isPrecise = lambda.Error <= Radius.UsualError;
        var isCritical = isPrecise && Math.Abs(lambda.Value - 1) <= PredictionBuilder.Critical;
        var isEndemic = lambda.Value > 1 && !isCritical;
        var residual = 0.0;
        if (isEndemic)
        {
            residual = Newton(fates);
        }
        else
        {
            Array.Fill(fates, ExtinctionProbability.Of(0));
        }

        if (isCritical || !(residual <= AcceptedForB))
        {
            return isCritical ? (fates, null, Solution.AtThreshold) : (null, null, Solution.Unconverged(residual));
        }

        // A positive S exists only at the stable root, so it settles b where λ is too rough to.
        var isSideKnown = lambda.Low > 1 || lambda.High < 1 || isPrecise;
        var own = new double[fates.Length];
        for (var row = 0; row < own.Length; row++)
        {
            own[row] = 1 + Linearise(row, fates).Slope * sizesOutside[row];
        }

        if (!own.All(double.IsFinite))
        {
            return (isSideKnown ? fates : null, null, null);
        }

        var (sizes, error) = system.SolvePositive(own);
        return error <= AcceptedForSize
            ? (fates, sizes, null)
            : (isSideKnown ? fates : null, null, "the solver did not converge to five digits");
    }

    /// <summary>The part's own λ, or a bound on it if that is already below the threshold.</summary>
    private Radius Lambda(bool isDirected)
    {
        var sums = new double[matrix.Size];
        matrix.Multiply(Vectors.Filled(matrix.Size, 1), sums);
        var most = sums.Max() / law.Recovery;
        return most < 1 - 1e-6
            ? new Radius(most, 0, most)
            : SpectralRadius.Of(matrix, isDirected, cancellation).Times(1 / law.Recovery);
    }

    /// <summary>Returns the relative residual, or the last relative step if that is still large.</summary>
    private double Newton(ExtinctionProbability[] fates)
    {
        var defect = new double[fates.Length];
        var scale = new double[fates.Length];
        var moved = 1.0;
        for (var round = 0; ; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var residual = 0.0;
            for (var row = 0; row < fates.Length; row++)
            {
                defect[row] = Linearise(row, fates).Y - fates[row].Y;
                scale[row] = fates[row].Y + LeastY;
                residual = Math.Max(residual, Math.Abs(defect[row]) / scale[row]);
            }

            // Near the threshold a small residual can hide a large error, so the step must be small as well.
            var hasConverged = moved <= 1e-6 && residual <= AcceptedForB;
            if (hasConverged || round == MaxNewtonSteps || double.IsNaN(residual) || system.IsExhausted)
            {
                return moved <= 1e-5 ? residual : Math.Max(residual, moved);
            }

            var step = system.Solve(defect, scale, 1e-6);
            moved = 0;
            for (var row = 0; row < fates.Length; row++)
            {
                // An inexact step must not reach the root at 0.
                moved = Math.Max(moved, Math.Abs(step[row]) / scale[row]);
                fates[row] = ExtinctionProbability.Of(Math.Max(fates[row].Y + step[row], fates[row].Y / 1024));
            }
        }
    }

    /// <summary>F and F′ of a row, whose derivatives it writes into the system.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Y, double Slope) Linearise(int row, ExtinctionProbability[] fates)
    {
        var first = matrix.Offsets[row];
        var end = matrix.Offsets[row + 1];
        var sum = leaving[row];
        var slopes = system.Values;
        for (var arc = first; arc < end; arc++)
        {
            (var g, slopes[arc]) = law.Arc(values[arc], fates[matrix.Targets[arc]]);
            sum += g;
        }

        var node = law.Node(sum);
        for (var arc = first; arc < end; arc++)
        {
            slopes[arc] *= node.Slope;
        }

        return node;
    }
}
