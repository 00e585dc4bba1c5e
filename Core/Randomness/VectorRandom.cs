using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Randomness;

/// <summary>A buffered stream of 64-bit draws, from eight xoshiro256+ generators (Blackman and Vigna 2021).</summary>
/// <remarks>
/// The runtime splits a 512-bit vector into whatever the machine has, and only correctly rounded operations are used
/// (no fused multiply-add, no library logarithm), so every instruction set draws the same numbers.
/// </remarks>
internal abstract class VectorRandom<T>
    where T : struct
{
    /// <summary>Most streams are short, so refills start small and double in size up to the capacity.</summary>
    public const int Capacity = 512;
    private const int FirstRefill = 32;

    private readonly ulong[] state = new ulong[4 * 8];
    private readonly T[] draws = new T[Capacity];
    private int used;
    private int filled;

    public void Restart(ref SplitMix source)
    {
        foreach (ref var word in state.AsSpan())
        {
            word = source.Next();
        }

        used = 0;
        filled = 0;
    }

    /// <summary>The coming draws, at least one. They stay until <see cref="Advance"/> uses them up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Peek()
    {
        if (used == filled)
        {
            Refill();
        }

        return draws.AsSpan(used, filled - used);
    }

    public void Advance(int count) => used += count;

    /// <summary>ln u for the u in (0, 1] that the top 52 of some random bits give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector512<double> LogOfUniform(Vector512<ulong> random)
    {
        // These are the bits of the doubles 1, √½ and 2^52.
        const ulong One = 0x3FF0000000000000;
        const ulong RootHalf = 0x3FE6A09E667F3BCD;
        const ulong TwoTo52 = 0x4330000000000000;

        // u = m · 2^e with m in [√½, √2).
        var u = Vector512.Create(2.0) - ((random >>> 12) | Vector512.Create(One)).AsDouble();
        var bits = u.AsUInt64() + Vector512.Create(One - RootHalf);
        var e = ((bits >>> 52) | Vector512.Create(TwoTo52)).AsDouble() - Vector512.Create((1L << 52) + 1023.0);
        var m = ((bits & Vector512.Create((1UL << 52) - 1)) + Vector512.Create(RootHalf)).AsDouble();

        // ln m = 2(s + s³/3 + … + s¹³/13) with s = (m − 1)/(m + 1), to a relative error of 2e-12.
        var s = (m - Vector512<double>.One) / (m + Vector512<double>.One);
        var s2 = s * s;
        var s4 = s2 * s2;
        var low = Vector512.Create(2.0) + s2 * (2.0 / 3);
        var middle = Vector512.Create(2.0 / 5) + s2 * (2.0 / 7);
        var high = Vector512.Create(2.0 / 9) + s2 * (2.0 / 11) + s4 * (2.0 / 13);
        return e * PortableMath.Ln2 + s * (low + s4 * (middle + s4 * high));
    }

    /// <summary>Replaces random bits by the bits of draws.</summary>
    protected abstract void Transform(Span<Vector512<ulong>> vectors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected T Draw()
    {
        if (used == filled)
        {
            Refill();
        }

        return draws[used++];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Refill()
    {
        filled = Math.Clamp(2 * filled, FirstRefill, Capacity);
        used = 0;
        var vectors = MemoryMarshal.Cast<T, Vector512<ulong>>(draws.AsSpan(0, filled));
        var words = MemoryMarshal.Cast<ulong, Vector512<ulong>>(state.AsSpan());
        var a = words[0];
        var b = words[1];
        var c = words[2];
        var d = words[3];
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

        words[0] = a;
        words[1] = b;
        words[2] = c;
        words[3] = d;
        Transform(vectors);
    }
}
