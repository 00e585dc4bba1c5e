using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sis;

/// <summary>
/// A cursor is an infected node's place among its arcs, packed as
/// (arcs still untried) · 2^37 + (first arc) · 64 + lane. Subtracting a geometric gap moves it to the next success,
/// or below zero if there is none.
/// </summary>
/// <remarks>The vector forms need AVX-512, and do for eight cursors in order what the others do for one.</remarks>
internal static unsafe class Cursors
{
    public const int Width = 8;

    public static long AtStart(Network network, int node) =>
        ((long)network.Degree(node) << GapStream.Shift) + ((long)network.Offsets[node] << Infection.LaneBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Arc(long cursor) =>
        ((cursor >> Infection.LaneBits) & int.MaxValue) + (cursor >> GapStream.Shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<uint> Arcs(Vector512<long> cursors) =>
        Avx512F.ConvertToVector256UInt32(
            ((cursors >>> Infection.LaneBits) & Vector512.Create((long)int.MaxValue))
                + (cursors >>> GapStream.Shift)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<uint> Lanes(Vector512<long> cursors) =>
        Avx512F.ConvertToVector256UInt32(cursors & Vector512.Create((long)Infection.LaneMask));

    /// <summary>Appends a cursor to a queue if it is on an arc, without branching. Returns the new end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long* KeepHit(long cursor, long* end)
    {
        *end = cursor;
        return end + ((ulong)~cursor >> 63);
    }

    /// <summary>Overwrites eight entries, however few it keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long* KeepHits(Vector512<long> cursors, long* end)
    {
        var hit = Vector512.GreaterThanOrEqual(cursors, Vector512<long>.Zero);
        Avx512F.Compress(Vector512<long>.Zero, hit, cursors).Store(end);
        return end + BitOperations.PopCount(hit.ExtractMostSignificantBits());
    }
}
