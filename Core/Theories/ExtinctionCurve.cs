using System.Runtime.CompilerServices;

namespace Spreaders.Core.Theories;

/// <summary>Follows c(t), the chance that an avalanche from one node ends within t steps, to give b and T.</summary>
/// <remarks>
/// A hub's c can be far below the smallest double while its duration and size are ordinary numbers. So c carries its
/// own power of two, and T = t − Σ c(earlier)/c(t) is kept as a running mean, which needs only ratios.
/// </remarks>
internal struct ExtinctionCurve
{
    /// <summary>Products are rescaled when they fall below 2^−300, whose cube is still a normal double.</summary>
    public const int FloorExponent = -300;
    public const double Floor = 1.0 / (1L << 60) / (1L << 60) / (1L << 60) / (1L << 60) / (1L << 60);

    private double scaled;
    private long exponent;
    private double duration;

    /// <summary>A relative change that counts as none: 13 digits, plus the rounding that each neighbour adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Tolerance(int degree) => 1e-13 + 4e-16 * degree;

    /// <summary>Calls step for t = 1, 2, … until the cut-off, or until it reports no change twice in a row.</summary>
    /// <remarks>Twice, because on a bipartite network the even and the odd steps go their own ways.</remarks>
    public static void Iterate(Func<int, bool> step, int maxSteps, CancellationToken cancellation)
    {
        for (int t = 1, unchanged = 0; t <= maxSteps && unchanged < 2; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            unchanged = step(t) ? 0 : unchanged + 1;
        }
    }

    public static Solution Solution(ExtinctionCurve[] nodes, double[] sizes) =>
        new(
            Array.ConvertAll(nodes, node => Math.Min(1, Scale(node.scaled, node.exponent))),
            Array.ConvertAll(nodes, node => node.duration),
            sizes
        );

    /// <summary>value × 2^power. A power of ±4000 already takes any double out of range.</summary>
    public static double Scale(double value, long power) => Math.ScaleB(value, (int)Math.Clamp(power, -4000, 4000));

    /// <summary>Takes c(t) = value × 2^power, and returns the share of it that is new: 1 − c(t − 1)/c(t).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Advance(int t, double value, long power)
    {
        var growth = (value - (power == exponent ? scaled : Scale(scaled, exponent - power))) / value;
        scaled = value;
        exponent = power;
        duration += (t - duration) * growth;
        return growth;
    }
}
