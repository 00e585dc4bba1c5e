using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>Solves <see cref="MeanFieldEquations"/> on one strongly connected component.</summary>
/// <remarks>
/// As in <see cref="Qmf"/>, Newton's method falls to the largest y, and its last system gives S. "Leaving" is each
/// row's Σ g over the arcs that leave the component. "Extinction" starts above the solution in y, and ends at it.
/// </remarks>
internal sealed class ComponentQmf(
    Adjacency matrix,
    Epidemic epidemic,
    double[] leaving,
    ExtinctionProbability[] extinction,
    int maxIterations,
    CancellationToken cancellation
)
{
    /// <summary>More than <see cref="Qmf"/> allows, since y may have to fall all the way to LeastY.</summary>
    private const int MaxNewtonSteps = 150;

    /// <summary>Each Newton step is solved to six digits, and the later steps correct the rest.</summary>
    private const double StepReduction = 1e-6;

    /// <summary>The five digits that a result must have: in the bound on S, and in a last step of y.</summary>
    private const double AcceptedError = 1e-5;

    /// <summary>Far from a localised outbreak y vanishes. Below this it needs no relative precision.</summary>
    private const double LeastY = 1e-30;

    /// <summary>A bound on λ below this is clear of the threshold, whatever its rounding.</summary>
    private const double ClearlyBelow = 1 - 1e-6;

    private readonly MeanFieldEquations equations = MeanFieldEquations.Of(epidemic);
    private readonly BiCgStab system = new(matrix, maxIterations, cancellation);

    /// <summary>Takes each row's Σ g′ S over the arcs that leave the component.</summary>
    /// <returns>Whether b was found, S if it was, and otherwise why not, unless the cause is downstream.</returns>
    public (bool HasB, double[]? Sizes, string? Reason) Solve(double[] sizesOutside, bool isDirected)
    {
        if (leaving.Any(double.IsNaN))
        {
            return (false, null, null);
        }

        // A way into an endemic component makes this one endemic, whatever its own λ.
        var lambda = leaving.Any(sum => sum > 0) ? Radius.Exactly(double.PositiveInfinity) : Lambda(isDirected);
        var isPrecise = lambda.Error <= Radius.UsualError;
        var isCritical = isPrecise && Math.Abs(lambda.Value - 1) <= PredictionBuilder.Critical;
        var isEndemic = lambda.Value > 1 && !isCritical;
        if (!isEndemic)
        {
            Array.Fill(extinction, ExtinctionProbability.Of(0));
        }

        var residual = isEndemic ? Newton() : 0;
        if (isCritical || !(residual <= Qmf.AcceptedResidual))
        {
            return isCritical ? (true, null, Solution.AtThreshold) : (false, null, Solution.Unconverged(residual));
        }

        // A positive S exists only at the stable root, so it confirms b where λ is too rough to tell the side of 1.
        var isSideKnown = lambda.Low > 1 || lambda.High < 1 || isPrecise;
        double[] sources = [.. sizesOutside.Select((outside, row) => 1 + Linearise(row).Slope * outside)];
        if (!sources.All(double.IsFinite))
        {
            return (isSideKnown, null, null);
        }

        var (sizes, error) = system.SolvePositive(sources);
        return error <= AcceptedError
            ? (true, sizes, null)
            : (isSideKnown, null, "the solver did not converge to five digits");
    }

    /// <summary>The component's own λ = ρ/r, or a bound on it if that is already below the threshold.</summary>
    private Radius Lambda(bool isDirected)
    {
        var most = matrix.RowSums().Max() / epidemic.Recovery;
        return most < ClearlyBelow
            ? new Radius(most, 0, most)
            : SpectralRadius.Of(matrix, isDirected, cancellation).Times(1 / epidemic.Recovery);
    }

    /// <summary>Returns the relative residual, or the last relative step if that is still large.</summary>
    private double Newton()
    {
        var defect = new double[matrix.Size];
        var scale = new double[matrix.Size];
        var moved = 1.0;
        for (var round = 0; ; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var row = 0; row < defect.Length; row++)
            {
                defect[row] = Linearise(row).Y - extinction[row].Y;
                scale[row] = extinction[row].Y + LeastY;
            }

            var residual = Vectors.LargestRatio(defect, scale);
            var hasConverged = moved <= Qmf.AcceptedStep && residual <= Qmf.AcceptedResidual;
            if (hasConverged || round == MaxNewtonSteps || double.IsNaN(residual) || system.IsExhausted)
            {
                return moved <= AcceptedError ? residual : Math.Max(residual, moved);
            }

            var step = system.Solve(defect, scale, StepReduction);
            moved = Vectors.LargestRatio(step, scale);
            for (var row = 0; row < step.Length; row++)
            {
                extinction[row] = ExtinctionProbability.Of(Qmf.AfterStep(extinction[row].Y, step[row]));
            }
        }
    }

    /// <summary>F and F′ of a row. Writes that row of the Jacobian, F′ g′, into the system.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Y, double Slope) Linearise(int row)
    {
        var first = matrix.Offsets[row];
        var end = matrix.Offsets[row + 1];
        var sum = leaving[row];
        var slopes = system.Values;
        for (var arc = first; arc < end; arc++)
        {
            (var g, slopes[arc]) = equations.Arc(matrix.Values![arc], extinction[matrix.Targets[arc]]);
            sum += g;
        }

        var node = equations.Node(sum);
        for (var arc = first; arc < end; arc++)
        {
            slopes[arc] *= node.Slope;
        }

        return node;
    }
}
