using System.Runtime.CompilerServices;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>Solves x = r + J x, for a sparse J ≥ 0 with no diagonal and a spectrum below 1.</summary>
/// <remarks>
/// BiCGSTAB, preconditioned by a Gauss–Seidel sweep each way. With rows in depth-first order the sweeps carry values
/// along paths and cycles, where a Krylov method alone would need a step for each node. Every entry is measured
/// against its own scale, since weights can spread a solution over many orders of magnitude.
/// </remarks>
internal sealed class SweptSystem(int[] offsets, int[] targets, int maxSteps, CancellationToken cancellation)
{
    private const int MaxRefinements = 12;

    /// <summary>A relative residual at which rounding takes over.</summary>
    private const double Rounding = 1e-14;

    private readonly int size = offsets.Length - 1;
    private int steps;

    /// <summary>Whether all solves together have used up the steps.</summary>
    public bool IsExhausted => steps >= maxSteps;

    /// <summary>The entries of J, for the caller to fill.</summary>
    public double[] Values { get; } = new double[targets.Length];

    /// <summary>Solves for r &gt; 0. The error is a relative bound for every entry, or infinite.</summary>
    public (double[] X, double Error) SolvePositive(double[] r)
    {
        var (x, residual) = Refine(r);
        var error = Largest(residual, r);
        if (error > 1e-9)
        {
            // (I − J)⁻¹ ≥ 0, so a residual below εx means an error below ε (I − J)⁻¹ x.
            var (amplified, left) = Refine(x);
            var slack = 1 - Largest(left, x);
            error = slack > 0 ? Math.Min(error, (Largest(residual, x) + 1e-16) * Largest(amplified, x) / slack) : error;
        }

        return (x, x.Min() > 0 && error < 1 ? error : double.PositiveInfinity);
    }

    /// <summary>Iterates until the residual, in units of the scale, has shrunk by the given factor.</summary>
    public double[] Solve(double[] r, double[] scale, double reduction)
    {
        double[] Vector() => new double[size];
        var x = Vector();
        var direction = Vector();
        var image = Vector();
        var swept = Vector();
        var second = Vector();
        double[] residual = [.. r],
            shadow = [.. r],
            units = Array.ConvertAll(scale, value => 1 / value);
        double Dot(double[] a, double[] b) => ScaledDot(a, b, units);
        var rho = 1.0;
        var alpha = 1.0;
        var omega = 1.0;
        var goal = Dot(r, r) * reduction * reduction;
        for (; !IsExhausted && Dot(residual, residual) > goal; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var before = rho;
            rho = Dot(shadow, residual);
            var beta = rho / before * (alpha / omega);
            var hasBrokenDown = !double.IsFinite(beta) || Math.Abs(rho) < 1e-12 * Dot(residual, residual);
            if (hasBrokenDown)
            {
                residual.CopyTo(shadow, 0);
                rho = Dot(residual, residual);
                beta = 0;
            }

            Vectors.Combine(-omega, image, 1, direction);
            Vectors.Combine(1, residual, beta, direction);
            Precondition(direction, swept);
            Apply(swept, image);
            alpha = rho / Dot(shadow, image);
            if (!double.IsFinite(alpha))
            {
                break;
            }

            Vectors.Combine(alpha, swept, 1, x);
            Vectors.Combine(-alpha, image, 1, residual);
            Precondition(residual, swept);
            Apply(swept, second);
            omega = Dot(second, second) is > 0 and var squared ? Dot(second, residual) / squared : 0;
            Vectors.Combine(omega, swept, 1, x);
            Vectors.Combine(-omega, second, 1, residual);
        }

        return x;
    }

    /// <summary>The largest |a| / |b|, or NaN.</summary>
    private static double Largest(double[] a, double[] b) =>
        a.Zip(b, (above, below) => Math.Abs(above / below)).Aggregate(0.0, Math.Max);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ScaledDot(double[] a, double[] b, double[] units)
    {
        var sum = 0.0;
        for (var row = 0; row < a.Length; row++)
        {
            sum += a[row] * units[row] * (b[row] * units[row]);
        }

        return sum;
    }

    /// <summary>Each round corrects by the true residual, and takes its scale from the round before.</summary>
    private (double[] X, double[] Residual) Refine(double[] r)
    {
        double[] x = new double[size],
            residual = new double[size];
        Precondition(r, x);
        var before = double.PositiveInfinity;
        for (var round = 0; ; round++)
        {
            Apply(x, residual);
            Vectors.Combine(1, r, -1, residual);
            var left = Largest(residual, x);
            var hasStalled = left < 1e-10 && left > before / 2;
            if (!(left > Rounding) || hasStalled || IsExhausted || round == MaxRefinements)
            {
                return (x, residual);
            }

            before = left;
            Vectors.Combine(1, Solve(residual, x, 1e-8), 1, x);
            for (var row = 0; row < size; row++)
            {
                x[row] = Math.Max(x[row], r[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Precondition(double[] r, double[] x)
    {
        Array.Clear(x);
        for (var row = 0; row < size; row++)
        {
            x[row] = r[row] + Row(row, x);
        }

        for (var row = size - 1; row >= 0; row--)
        {
            x[row] = r[row] + Row(row, x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(double[] x, double[] image)
    {
        for (var row = 0; row < size; row++)
        {
            image[row] = x[row] - Row(row, x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Row(int row, double[] x)
    {
        var sum = 0.0;
        var values = Values;
        for (int arc = offsets[row], end = offsets[row + 1]; arc < end; arc++)
        {
            sum += values[arc] * x[targets[arc]];
        }

        return sum;
    }
}
