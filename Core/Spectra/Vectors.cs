using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Spectra;

/// <summary>Arithmetic on long vectors that rounds the same way on every instruction set.</summary>
/// <remarks>There are always four lanes, emulated where the hardware has fewer, and no fused multiply-add.</remarks>
internal static class Vectors
{
    /// <summary>Summing in blocks keeps the rounding of a million equal terms near that of a thousand.</summary>
    private const int Block = 256;

    public static double[] Filled(int length, double value) => Enumerable.Repeat(value, length).ToArray();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] x, double[] y)
    {
        var xs = Lanes(x);
        var ys = Lanes(y);
        var total = 0.0;
        for (var start = 0; start < xs.Length; start += Block)
        {
            var sum = Vector256<double>.Zero;
            for (int at = start, end = Math.Min(start + Block, xs.Length); at < end; at++)
            {
                sum += xs[at] * ys[at];
            }

            total += sum[0] + sum[1] + sum[2] + sum[3];
        }

        for (var at = 4 * xs.Length; at < x.Length; at++)
        {
            total += x[at] * y[at];
        }

        return total;
    }

    /// <summary>y = a x + b y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(double a, double[] x, double b, double[] y)
    {
        var xs = Lanes(x);
        var ys = Lanes(y);
        for (var at = 0; at < xs.Length; at++)
        {
            ys[at] = a * xs[at] + b * ys[at];
        }

        for (var at = 4 * xs.Length; at < x.Length; at++)
        {
            y[at] = a * x[at] + b * y[at];
        }
    }

    /// <summary>The product element by element, which may overwrite a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(double[] x, double[] y, double[] product)
    {
        var xs = Lanes(x);
        var ys = Lanes(y);
        var products = Lanes(product);
        for (var at = 0; at < xs.Length; at++)
        {
            products[at] = xs[at] * ys[at];
        }

        for (var at = 4 * xs.Length; at < x.Length; at++)
        {
            product[at] = x[at] * y[at];
        }
    }

    /// <summary>Scales to unit length, unless the vector is zero, and returns the length that it had.</summary>
    public static double Normalise(double[] x)
    {
        var length = Math.Sqrt(Dot(x, x));
        if (length > 0)
        {
            Combine(1 / length, x, 0, x);
        }

        return length;
    }

    /// <summary>The largest |x / scale| of any entry, or NaN if one is NaN.</summary>
    public static double LargestRatio(double[] x, double[] scale)
    {
        var largest = 0.0;
        for (var at = 0; at < x.Length; at++)
        {
            largest = Math.Max(largest, Math.Abs(x[at] / scale[at]));
        }

        return largest;
    }

    private static Span<Vector256<double>> Lanes(double[] x) =>
        MemoryMarshal.Cast<double, Vector256<double>>(x.AsSpan());
}
