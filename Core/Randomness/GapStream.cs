using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Randomness;

/// <summary>
/// Geometric gaps: the number of trials up to and including the next success, ⌊ln u / ln(1 − p)⌋ + 1.
/// </summary>
/// <remarks>
/// Eight xoshiro256+ generators (Blackman and Vigna 2021) run side by side. The runtime splits a 512-bit vector into
/// whatever the machine has, and only correctly rounded operations are used (no fused multiply-add, no library
/// logarithm), so every instruction set draws the same gaps.
/// </remarks>
internal sealed class GapStream
{
    /// <summary>Gaps are stored shifted left by this, ready to subtract from a packed count of trials.</summary>
    public const int Shift = 37;

    /// <summary>Stands for every gap this long or longer. It exceeds any degree.</summary>
    public const long Longest = (1L << (63 - Shift)) - 1;

    public const int Capacity = 512;

    private const int Lanes = 8;
    private const double Ln2 = 0.6931471805599453;

    private readonly ulong[] state = new ulong[4 * Lanes];
    private readonly long[] gaps = new long[Capacity];
    private readonly double inverseLog;
    private int used;
    private int filled;

    public GapStream(double p) => inverseLog = p == 1 ? 0 : Math.Max(1 / LogOfComplement(p), -1e300);

    public void Restart(ref SplitMix source)
    {
        foreach (ref var word in state.AsSpan())
        {
            word = source.Next();
        }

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

    // ln(1 − p) by the series of Refill, since Math.Log may differ in its last bit between platforms.
    private static double LogOfComplement(double p)
    {
        var exponent = p < 0.5 ? 0 : Math.ILogB(1 - p);
        var mantissa = Math.ScaleB(1 - p, -exponent);
        var s = p < 0.5 ? -p / (2 - p) : (mantissa - 1) / (mantissa + 1);
        var sum = 0.0;
        for (var odd = 39; odd > 0; odd -= 2)
        {
            sum = sum * s * s + 1.0 / odd;
        }

        return Math.Min(exponent * Ln2 + 2 * s * sum, -double.Epsilon);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Refill()
    {
        // Most streams are short, so the first refills are too.
        filled = Math.Clamp(2 * filled, 32, Capacity);
        used = 0;
        var vectors = MemoryMarshal.Cast<long, Vector512<ulong>>(gaps.AsSpan(0, filled));
        DrawBits(vectors);
        ToGaps(vectors, inverseLog);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void DrawBits(Span<Vector512<ulong>> vectors)
    {
        var words = MemoryMarshal.Cast<ulong, Vector512<ulong>>(state.AsSpan());
        var (a, b, c, d) = (words[0], words[1], words[2], words[3]);
        foreach (ref var vector in vectors)
        {
            vector = a + d;
            var shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = (d << 45) | (d >>> 19);
        }

        (words[0], words[1], words[2], words[3]) = (a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ToGaps(Span<Vector512<ulong>> vectors, double inverseLog)
    {
        const ulong One = 0x3FF0000000000000,
            RootHalf = 0x3FE6A09E667F3BCD,
            TwoTo52 = 0x4330000000000000;
        const double Integers = 1L << 52;
        foreach (ref var vector in vectors)
        {
            // u in (0, 1] from the top 52 bits, split as m · 2^e with m in [√½, √2).
            var u = Vector512.Create(2.0) - ((vector >>> 12) | Vector512.Create(One)).AsDouble();
            var bits = u.AsUInt64() + Vector512.Create(One - RootHalf);
            var e = ((bits >>> 52) | Vector512.Create(TwoTo52)).AsDouble() - Vector512.Create(Integers + 1023);
            var m = ((bits & Vector512.Create((1UL << 52) - 1)) + Vector512.Create(RootHalf)).AsDouble();

            // ln m = 2(s + s³/3 + … + s¹³/13) with s = (m − 1)/(m + 1), to a relative error of 2e-12.
            var s = (m - Vector512<double>.One) / (m + Vector512<double>.One);
            var s2 = s * s;
            var s4 = s2 * s2;
            var low = Vector512.Create(2.0) + s2 * (2.0 / 3);
            var middle = Vector512.Create(2.0 / 5) + s2 * (2.0 / 7);
            var high = Vector512.Create(2.0 / 9) + s2 * (2.0 / 11) + s4 * (2.0 / 13);
            var log = e * Ln2 + s * (low + s4 * (middle + s4 * high));

            // Adding 2^52 leaves the whole number in the low bits, and the shift drops the exponent.
            var failures = Vector512.Floor(Vector512.MinNative(log * inverseLog, Vector512.Create(Longest - 1.0)));
            vector = (failures + Vector512.Create(Integers + 1)).AsUInt64() << Shift;
        }
    }
}
