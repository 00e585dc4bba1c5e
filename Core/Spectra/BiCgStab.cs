using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>Solves x = r + J x, for a sparse J ≥ 0 with no diagonal and a spectrum below 1.</summary>
/// <remarks>
/// BiCGSTAB, preconditioned by a Gauss–Seidel sweep each way. With rows in depth-first order the sweeps carry values
/// along paths and cycles, where a Krylov method alone would need a step for each node. Every entry is measured
/// against its own scale, since weights can spread a solution over many orders of magnitude.
/// </remarks>
internal sealed class BiCgStab(Adjacency pattern, int maxSteps, CancellationToken cancellation)
{
    /// <summary>Each round of refinement shrinks the residual by this factor, so two can reach the rounding.</summary>
    private const double RefinementGain = 1e-8;
    private const int MaxRefinements = 12;

    /// <summary>Refinement stops at a relative residual of Rounding, or when it stalls below MayStall.</summary>
    private const double Rounding = 1e-14;
    private const double MayStall = 1e-10;

    /// <summary>An error bound above this is worth a second solve, to find a tighter one.</summary>
    private const double LooseBound = 1e-9;

    /// <summary>The method restarts if shadow · residual, a divisor, falls below this share of residual².</summary>
    private const double Breakdown = 1e-12;

    private readonly Adjacency matrix = pattern with { Values = new double[pattern.Targets.Length] };
    private int steps;

    /// <summary>Whether all solves together have used up the steps.</summary>
    public bool IsExhausted => steps >= maxSteps;

    /// <summary>The entries of J, one for each arc of the pattern, for the caller to fill.</summary>
    public double[] Values => matrix.Values!;

    /// <summary>Solves for r &gt; 0. The error is a relative bound for every entry, or infinite.</summary>
    public (double[] X, double Error) SolvePositive(double[] r)
    {
        var (x, residual) = Refine(r);
        var error = Vectors.LargestRatio(residual, r);
        if (error > LooseBound)
        {
            // (I − J)⁻¹ ≥ 0, so a residual below εx means an error below ε (I − J)⁻¹ x. ε includes the rounding of x.
            var (amplified, left) = Refine(x);
            var slack = 1 - Vectors.LargestRatio(left, x);
            var epsilon = Vectors.LargestRatio(residual, x) + 1e-16;
            error = slack > 0 ? Math.Min(error, epsilon * Vectors.LargestRatio(amplified, x) / slack) : error;
        }

        return (x, x.Min() > 0 && error < 1 ? error : double.PositiveInfinity);
    }

    /// <summary>Iterates until the residual, in units of the scale, has shrunk by the given factor.</summary>
    public double[] Solve(double[] r, double[] scale, double reduction)
    {
        var x = new double[r.Length];
        var direction = new double[r.Length];
        var image = new double[r.Length];
        var swept = new double[r.Length];
        var second = new double[r.Length];
        var residual = r[..];
        var shadow = r[..];
        var units = Array.ConvertAll(scale, value => 1 / value);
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
            if (!double.IsFinite(beta) || Math.Abs(rho) < Breakdown * Dot(residual, residual))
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
            var squared = Dot(second, second);
            omega = squared > 0 ? Dot(second, residual) / squared : 0;
            Vectors.Combine(omega, swept, 1, x);
            Vectors.Combine(-omega, second, 1, residual);
        }

        return x;
    }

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
        var x = new double[r.Length];
        var residual = new double[r.Length];
        Precondition(r, x);
        var before = double.PositiveInfinity;
        for (var round = 0; ; round++)
        {
            Apply(x, residual);
            Vectors.Combine(1, r, -1, residual);
            var left = Vectors.LargestRatio(residual, x);
            var hasStalled = left < MayStall && left > before / 2;
            if (!(left > Rounding) || hasStalled || IsExhausted || round == MaxRefinements)
            {
                return (x, residual);
            }

            before = left;
            Vectors.Combine(1, Solve(residual, x, RefinementGain), 1, x);
            for (var row = 0; row < x.Length; row++)
            {
                x[row] = Math.Max(x[row], r[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Precondition(double[] r, double[] x)
    {
        Array.Clear(x);
        for (var row = 0; row < x.Length; row++)
        {
            x[row] = r[row] + matrix.RowProduct(row, x);
        }

        for (var row = x.Length - 1; row >= 0; row--)
        {
            x[row] = r[row] + matrix.RowProduct(row, x);
        }
    }

    /// <summary>image = (I − J) x.</summary>
    private void Apply(double[] x, double[] image)
    {
        matrix.Multiply(x, image);
        Vectors.Combine(1, x, -1, image);
    }
}
