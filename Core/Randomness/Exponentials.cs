using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Randomness;

/// <summary>Exponential numbers of mean 1: the gaps of a unit-rate Poisson process. None exceeds 37.</summary>
internal sealed class Exponentials : VectorRandom<double>
{
    /// <summary>Uses up at least one of the coming numbers, and at most so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Take(int most)
    {
        var coming = Peek();
        var count = Math.Min(most, coming.Length);
        Advance(count);
        return coming[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next() => Draw();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Transform(Span<Vector512<ulong>> vectors)
    {
        foreach (ref var vector in vectors)
        {
            vector = Vector512.Abs(LogOfUniform(vector)).AsUInt64();
        }
    }
}
