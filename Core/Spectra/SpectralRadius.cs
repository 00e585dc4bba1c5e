namespace Spreaders.Core.Spectra;

/// <summary>The spectral radius ρ of any matrix of arc values that are not negative. It is 0 with no cycle.</summary>
/// <remarks>
/// Iteration is quick unless the network is long and thin, which is just where elimination is cheap. Limits count
/// work and never time, and all arithmetic is correctly rounded, so ρ has the same bits on every machine.
/// </remarks>
internal static class SpectralRadius
{
    public static Radius Of(Adjacency matrix, bool isDirected, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (scaled, unit) = matrix.Normalised();
        if (!isDirected)
        {
            return OfSymmetric(scaled, cancellation).Times(unit);
        }

        var largest = Radius.Exactly(0);
        foreach (var (_, part) in new StronglyConnectedComponents(scaled.Offsets, scaled.Targets, cancellation).WithCycles(scaled))
        {
            if (part.RowSums().Max() > largest.Low)
            {
                largest = Radius.Larger(largest, OfStrongPart(part, cancellation));
            }
        }

        return largest.Times(unit);
    }

    /// <summary>The number of products with a matrix that visit about so many nodes and arcs, within limits.</summary>
    public static int Steps(Adjacency matrix, double visits, int least) =>
        (int)Math.Clamp(visits / (matrix.Size + (double)matrix.Targets.Length), least, Lanczos.MaxSteps);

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

        var quick = Steps(matrix, 2e9, 400);
        var last = Steps(matrix, 2e10, 4000);
        var triedElimination = false;
        using var estimates = Lanczos.Estimates(matrix, cancellation).GetEnumerator();
        while (true)
        {
            estimates.MoveNext();
            var (steps, estimate, residual) = estimates.Current;
            var value = Math.Clamp(estimate, least, most);
            var radius = new Radius(value, value, Math.Min(most, value + residual));
            if (!(residual > Lanczos.Tolerance * estimate))
            {
                return radius;
            }

            if (steps >= quick && !triedElimination)
            {
                triedElimination = true;
                if (Elimination.IfCheap(matrix, matrix, cancellation) is { } elimination)
                {
                    return elimination.Bisect(value, most, cancellation);
                }
            }

            // A wide lattice. The estimate's error is about the square of the residual over the spectral gap.
            if (steps >= last || (steps >= quick && residual <= 1e-6 * estimate))
            {
                return radius;
            }
        }
    }

    private static Radius OfStrongPart(Adjacency matrix, CancellationToken cancellation)
    {
        var transposed = matrix.Transposed();
        if (Reversible.Symmetrised(matrix, transposed) is { } symmetric)
        {
            return OfSymmetric(symmetric, cancellation);
        }

        PerronIteration right = new(matrix),
            left = new(transposed);
        if (right.Converge(Math.Min(300, Steps(matrix, 3e8, 50)), cancellation))
        {
            return right.Bounds;
        }

        if (Elimination.IfCheap(matrix, transposed, cancellation) is { } elimination)
        {
            return elimination.Bisect(right.Bounds.Low, right.Bounds.High, cancellation);
        }

        // The lower bound waits for the faintest entries, which hardly matter. The mean of the ratios, weighted by
        // both eigenvectors, does not.
        const int Stride = 10;
        for (var remaining = Steps(matrix, 1.5e9, 300); ; remaining -= Stride)
        {
            right.Converge(Stride, cancellation);
            left.Converge(Stride, cancellation);
            var high = Math.Min(right.Bounds.High, left.Bounds.High);
            var low = Math.Min(high, Math.Max(right.Bounds.Low, left.Bounds.Low));
            var value = Math.Clamp(right.MeanRatio(left.Vector), low, high);
            if (high - value <= PerronIteration.Tolerance * value)
            {
                return new(value, value, high);
            }

            if (remaining <= 0)
            {
                return new(value, low, high);
            }
        }
    }
}
