using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Randomness;

/// <summary>
/// Geometric gaps: the number of trials up to and including the next success, ⌊ln u / ln(1 − p)⌋ + 1.
/// </summary>
internal sealed class GapStream(double p) : VectorRandom<long>
{
    /// <summary>Peek gives gaps shifted left by this, ready to subtract from a packed count of trials.</summary>
    public const int Shift = 37;

    /// <summary>Stands for every gap this long or longer. It exceeds any degree.</summary>
    public const long Longest = (1L << (63 - Shift)) - 1;

    /// <summary>1 / ln(1 − p), kept finite so that its product with ln 1 is 0.</summary>
    private readonly double inverseLog =
        p == 1 ? 0 : Math.Max(-1 / Math.Max(PortableMath.Hazard(p), double.Epsilon), -1e300);

    /// <summary>One gap, not shifted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Next() => Draw() >> Shift;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Transform(Span<Vector512<ulong>> vectors)
    {
        const double TwoTo52 = 1L << 52;
        var factor = Vector512.Create(inverseLog);
        foreach (ref var vector in vectors)
        {
            var log = LogOfUniform(vector);

            // Adding 2^52 leaves the whole number in the low bits, and the shift drops the exponent.
            var failures = Vector512.Floor(Vector512.MinNative(log * factor, Vector512.Create(Longest - 1.0)));
            vector = (failures + Vector512.Create(TwoTo52 + 1)).AsUInt64() << Shift;
        }
    }
}
