namespace Spreaders.Core.Spectra;

/// <summary>Solves x = r + A G x, for a diagonal G ≥ 0 with the spectrum of A G below 1.</summary>
/// <remarks>
/// With W = √G and z = W x the system is (I − W A W) z = W r, symmetric and positive definite, which is what
/// conjugate gradients need. Then x = r + A W z, with no division by a weight that may have underflowed.
/// </remarks>
internal sealed class ConjugateGradient(Adjacency matrix, int maxSteps, CancellationToken cancellation)
{
    private readonly double[] z = new double[matrix.Size];
    private readonly double[] residual = new double[matrix.Size];
    private readonly double[] direction = new double[matrix.Size];
    private readonly double[] image = new double[matrix.Size];

    /// <summary>W, for the caller to fill.</summary>
    public double[] Weights { get; } = new double[matrix.Size];

    /// <summary>Iterates until the residual has shrunk by the given factor, or can shrink no more.</summary>
    public void Solve(double[] r, double[] x, double reduction)
    {
        var scaled = matrix.Scaled(Weights);
        Array.Clear(z);
        Vectors.Multiply(Weights, r, residual);
        residual.CopyTo(direction, 0);
        var squared = Vectors.Dot(residual, residual);
        var goal = squared * reduction * reduction;
        for (var step = 0; step < maxSteps && squared > goal; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            scaled(direction, image);
            Vectors.Combine(1, direction, -1, image);
            var curvature = Vectors.Dot(direction, image);
            if (!(curvature > 0))
            {
                break;
            }

            Vectors.Combine(squared / curvature, direction, 1, z);
            Vectors.Combine(-squared / curvature, image, 1, residual);
            var before = squared;
            squared = Vectors.Dot(residual, residual);
            Vectors.Combine(1, residual, squared / before, direction);
        }

        Vectors.Multiply(Weights, z, z);
        matrix.Multiply(z, x);
        Vectors.Combine(1, r, 1, x);
    }

    /// <summary>The largest |r + A G x − x| / r, computed afresh because the iteration's residual drifts.</summary>
    public double TrueResidual(double[] r, double[] x)
    {
        Vectors.Multiply(Weights, x, z);
        Vectors.Multiply(Weights, z, z);
        matrix.Multiply(z, image);
        Vectors.Combine(1, r, 1, image);
        Vectors.Combine(-1, x, 1, image);
        return Vectors.LargestRatio(image, r);
    }
}
