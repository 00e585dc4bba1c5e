using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Randomness;

/// <summary>
/// Geometric gaps: the number of trials up to and including the next success, ⌊ln u / ln(1 − p)⌋ + 1.
/// </summary>
internal sealed class GapStream
{
    /// <summary>Gaps are stored shifted left by this, ready to subtract from a packed count of trials.</summary>
    public const int Shift = 37;

    /// <summary>Stands for every gap this long or longer. It exceeds any degree.</summary>
    public const long Longest = (1L << (63 - Shift)) - 1;

    public const int Capacity = 512;

    private readonly VectorRandom random = new();
    private readonly long[] gaps = new long[Capacity];
    private readonly double inverseLog;
    private int used;
    private int filled;

    public GapStream(double p) =>
        inverseLog = p == 1 ? 0 : Math.Max(-1 / Math.Max(PortableMath.Hazard(p), double.Epsilon), -1e300);

    public void Restart(ref SplitMix source)
    {
        random.Restart(ref source);
        used = filled = 0;
    }

    /// <summary>The coming gaps, shifted: at least one. They stay until <see cref="Advance"/> uses them up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<long> Peek()
    {
        if (used == filled)
        {
            Refill();
        }

        return gaps.AsSpan(used, filled - used);
    }

    public void Advance(int count) => used += count;

    /// <summary>One gap, not shifted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Next()
    {
        var gap = Peek()[0] >> Shift;
        used++;
        return gap;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Refill()
    {
        // Most streams are short, so the first refills are too.
        filled = Math.Clamp(2 * filled, 32, Capacity);
        used = 0;
        var vectors = MemoryMarshal.Cast<long, Vector512<ulong>>(gaps.AsSpan(0, filled));
        random.Fill(vectors);
        ToGaps(vectors, inverseLog);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ToGaps(Span<Vector512<ulong>> vectors, double inverseLog)
    {
        const double Integers = 1L << 52;
        foreach (ref var vector in vectors)
        {
            var log = VectorRandom.LogOfUniform(vector);

            // Adding 2^52 leaves the whole number in the low bits, and the shift drops the exponent.
            var failures = Vector512.Floor(Vector512.MinNative(log * inverseLog, Vector512.Create(Longest - 1.0)));
            vector = (failures + Vector512.Create(Integers + 1)).AsUInt64() << Shift;
        }
    }
}
