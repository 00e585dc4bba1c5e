using System.Diagnostics;

namespace Spreaders.Core.Spectra;

/// <summary>The spectral radius ρ of any matrix of arc values that are not negative. It is 0 with no cycle.</summary>
/// <remarks>
/// Iteration is quick unless the network is long and thin, which is just where elimination is cheap. Limits count
/// work and never time, and all arithmetic is correctly rounded, so ρ has the same bits on every machine.
/// </remarks>
internal static class SpectralRadius
{
    /// <summary>On a wide lattice this relative residual will do: the error is about its square over the gap.</summary>
    private const double LatticeResidual = 1e-6;

    /// <summary>Steps of power iteration between checks, each of which costs one more product.</summary>
    private const int StepsPerCheck = 10;

    /// <summary>Each iteration gets a quick try before elimination, and a long one if that is too dear.</summary>
    private static readonly WorkLimit QuickLanczos = new(Visits: 2e9, LeastSteps: 400);
    private static readonly WorkLimit LongLanczos = new(Visits: 2e10, LeastSteps: 4000);
    private static readonly WorkLimit QuickPower = new(Visits: 3e8, LeastSteps: 50, MostSteps: 300);
    private static readonly WorkLimit LongPower = new(Visits: 1.5e9, LeastSteps: 300);

    public static Radius Of(Adjacency matrix, bool isDirected, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (scaled, unit) = matrix.Normalised();
        if (!isDirected)
        {
            return OfSymmetric(scaled, cancellation).Times(unit);
        }

        // ρ is that of the leading strongly connected component, and is at most that component's largest row sum.
        var largest = Radius.Exactly(0);
        foreach (var (_, component) in scaled.Components(cancellation).WithCycles(scaled))
        {
            if (component.RowSums().Max() > largest.Low)
            {
                largest = Radius.Larger(largest, OfComponent(component, cancellation));
            }
        }

        return largest.Times(unit);
    }

    private static Radius OfSymmetric(Adjacency matrix, CancellationToken cancellation)
    {
        // These bounds hold exactly. They keep rounding from giving a single edge Λ < 1, where λ = 1 would need p > 1.
        var sums = matrix.RowSums();
        var most = sums.Max();
        var least = matrix.Values is [_, ..] values
            ? Math.Max(values.Max(), sums.Min())
            : Math.Max(Math.Sqrt(most), (double)matrix.Targets.Length / matrix.Size);
        if (least >= most)
        {
            return Radius.Exactly(most);
        }

        var wasSlow = false;
        var lanczos = new Lanczos(matrix.Multiply, Vectors.Filled(matrix.Size, 1), cancellation);
        foreach (var (estimate, coefficients, residual) in lanczos.Estimates(Lanczos.MaxSteps))
        {
            var value = Math.Clamp(estimate, least, most);
            var radius = new Radius(value, value, Math.Min(most, value + residual));
            if (!(residual > Lanczos.Tolerance * estimate))
            {
                return radius;
            }

            var isSlow = coefficients.Length >= QuickLanczos.Steps(matrix);
            if (isSlow && !wasSlow && Elimination.IfCheap(matrix, matrix, cancellation) is { } elimination)
            {
                return elimination.Bisect(value, most, cancellation);
            }

            wasSlow = isSlow;
            if (coefficients.Length >= LongLanczos.Steps(matrix) || (isSlow && residual <= LatticeResidual * estimate))
            {
                return radius;
            }
        }

        throw new UnreachableException();
    }

    private static Radius OfComponent(Adjacency matrix, CancellationToken cancellation)
    {
        var transposed = matrix.Transposed();
        if (DetailedBalance.Symmetrised(matrix, transposed) is { } symmetric)
        {
            return OfSymmetric(symmetric, cancellation);
        }

        var right = new PerronIteration(matrix.Size, matrix.Multiply);
        if (right.Converge(QuickPower.Steps(matrix), cancellation))
        {
            return right.Bounds;
        }

        if (Elimination.IfCheap(matrix, transposed, cancellation) is { } elimination)
        {
            return elimination.Bisect(right.Bounds.Low, right.Bounds.High, cancellation);
        }

        // The lower bound converges only when the smallest entries do, although they hardly affect ρ. The mean of the
        // ratios, weighted by the left and right eigenvectors, does not have to wait for them.
        var left = new PerronIteration(matrix.Size, transposed.Multiply);
        for (var remaining = LongPower.Steps(matrix); ; remaining -= StepsPerCheck)
        {
            right.Converge(StepsPerCheck, cancellation);
            left.Converge(StepsPerCheck, cancellation);
            var high = Math.Min(right.Bounds.High, left.Bounds.High);
            var low = Math.Min(high, Math.Max(right.Bounds.Low, left.Bounds.Low));
            var value = Math.Clamp(right.MeanRatio(left.Vector), low, high);
            var hasConverged = high - value <= PerronIteration.Tolerance * value;
            if (hasConverged || remaining <= 0)
            {
                return new(value, hasConverged ? value : low, high);
            }
        }
    }
}
