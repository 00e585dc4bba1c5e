using System.Runtime.CompilerServices;

namespace Spreaders.Core.Sis;

/// <summary>An infected node in one lane of a <see cref="BitParallelBatch"/>, packed as node · 64 + lane.</summary>
internal static class Infection
{
    public const int LaneBits = 6;
    public const uint LaneMask = (1 << LaneBits) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Of(int node, uint lane) => (uint)node << LaneBits | lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Node(uint infection) => infection >> LaneBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Lane(uint infection) => infection & LaneMask;

    /// <summary>The mask of its lane. A shift of a ulong uses only the lowest six bits of its count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bit(uint infection) => 1UL << (int)infection;

    /// <summary>1 if its lane is among some lanes, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OneIfIn(ulong lanes, uint infection) => (lanes >> (int)infection) & 1;
}
