using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>A count for each of 64 lanes. Adding 1 to any of them at once takes a few vector instructions.</summary>
/// <remarks>Recent additions take one byte a lane, and are carried into the counts before it overflows.</remarks>
internal sealed class LaneCounts
{
    private const ulong LowBits = 0x0101010101010101;

    /// <summary>Word j tests bit j of each byte of a mask. So byte 8j + i of the vector counts lane 8i + j.</summary>
    private static readonly Vector512<byte> Bits = (Vector512.Create(1UL, 2, 4, 8, 16, 32, 64, 128) * LowBits).AsByte();

    private readonly long[] carried = new long[LaneSets.MostLanes];
    private Vector512<byte> recent;
    private int recentAdditions;
    private long carriedAdditions;

    /// <summary>How often anything was added. No lane's count is higher.</summary>
    public long Additions => carriedAdditions + recentAdditions;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Increment(ulong lanes)
    {
        if (recentAdditions == byte.MaxValue)
        {
            Carry();
        }

        // A byte that passes the test is −1.
        recent -= Vector512.Equals(Vector512.Create(lanes).AsByte() & Bits, Bits);
        recentAdditions++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(LaneCounts other)
    {
        if (recentAdditions + other.recentAdditions > byte.MaxValue)
        {
            Carry();
        }

        recent += other.recent;
        recentAdditions += other.recentAdditions;
        for (var lane = 0; other.carriedAdditions > 0 && lane < carried.Length; lane++)
        {
            carried[lane] += other.carried[lane];
        }

        carriedAdditions += other.carriedAdditions;
    }

    /// <summary>The count of every lane, until the next change.</summary>
    public ReadOnlySpan<long> Read()
    {
        Carry();
        return carried;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        if (carriedAdditions > 0)
        {
            Array.Clear(carried);
        }

        recent = default;
        recentAdditions = 0;
        carriedAdditions = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Carry()
    {
        Span<byte> bytes = stackalloc byte[LaneSets.MostLanes];
        recent.CopyTo(bytes);
        for (var lane = 0; lane < LaneSets.MostLanes; lane++)
        {
            carried[lane] += bytes[(lane & 7) * 8 + (lane >> 3)];
        }

        carriedAdditions += recentAdditions;
        recent = default;
        recentAdditions = 0;
    }
}
