using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Randomness;

/// <summary>Exponential numbers of mean 1: the gaps of a unit-rate Poisson process. None exceeds 37.</summary>
internal sealed class Exponentials
{
    public const int Capacity = 512;

    private readonly VectorRandom random = new();
    private readonly double[] drawn = new double[Capacity];
    private int used;
    private int filled;

    public void Restart(ref SplitMix source)
    {
        random.Restart(ref source);
        used = filled = 0;
    }

    /// <summary>Uses up at least one of the coming numbers, and at most so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Take(int most)
    {
        if (used == filled)
        {
            Refill();
        }

        var taken = drawn.AsSpan(used, Math.Min(most, filled - used));
        used += taken.Length;
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next()
    {
        if (used == filled)
        {
            Refill();
        }

        return drawn[used++];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Refill()
    {
        // Most streams are short, so the first refills are too.
        filled = Math.Clamp(2 * filled, 32, Capacity);
        used = 0;
        var vectors = MemoryMarshal.Cast<double, Vector512<ulong>>(drawn.AsSpan(0, filled));
        random.Fill(vectors);
        foreach (ref var vector in vectors)
        {
            vector = Vector512.Abs(VectorRandom.LogOfUniform(vector)).AsUInt64();
        }
    }
}
