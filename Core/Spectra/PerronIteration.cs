using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The positive eigenvector of a strongly connected matrix, with bounds on its eigenvalue.</summary>
/// <remarks>
/// <code>x ← x^¼ (A x)^¾</code>
/// Near the answer this is power iteration on A + ρ/3, which damps the rotation of a periodic network. Unlike a shift
/// it needs no ρ, and crosses many orders of magnitude in a few steps. For any positive x, ρ lies between the least
/// and the greatest of the ratios (A x)/x (Collatz and Wielandt).
/// </remarks>
internal sealed class PerronIteration(int size, Action<double[], double[]> multiply)
{
    /// <summary>The relative gap at which the bounds have met, well inside the ten digits promised.</summary>
    public const double Tolerance = 1e-12;

    /// <summary>The least entry of x, so that the product of two entries does not underflow.</summary>
    private const double Floor = 1e-150;

    private readonly double[] image = new double[size];

    /// <summary>Positive, with 1 as its largest entry.</summary>
    public double[] Vector { get; } = Vectors.Filled(size, 1);

    public Radius Bounds { get; private set; } = new(0, 0, double.PositiveInfinity);

    /// <summary>Takes at most so many more steps, and tells whether the bounds have met.</summary>
    public bool Converge(int steps, CancellationToken cancellation)
    {
        var haveMet = false;
        for (var step = 0; step < steps && !haveMet; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Step();
            haveMet = Bounds.High - Bounds.Low <= Tolerance * Bounds.Low;
        }

        return haveMet;
    }

    /// <summary>y·A x / y·x for a left vector y, which is ρ if either x or y is an exact eigenvector.</summary>
    public double MeanRatio(double[] left)
    {
        multiply(Vector, image);
        return Vectors.Dot(left, image) / Vectors.Dot(left, Vector);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step()
    {
        var x = Vector;
        multiply(x, image);
        var low = double.PositiveInfinity;
        var high = 0.0;
        var largest = 0.0;
        for (var node = 0; node < x.Length; node++)
        {
            var ratio = image[node] / x[node];
            var root = Math.Sqrt(ratio);
            x[node] *= root * Math.Sqrt(root);
            low = Math.Min(low, ratio);
            high = Math.Max(high, ratio);
            largest = Math.Max(largest, x[node]);
        }

        for (var node = 0; node < x.Length; node++)
        {
            x[node] = Math.Max(Floor, x[node] / largest);
        }

        low = Math.Max(low, Bounds.Low);
        high = Math.Min(high, Bounds.High);
        Bounds = new((low + high) / 2, low, high);
    }
}
