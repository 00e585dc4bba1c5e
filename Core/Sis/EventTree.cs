using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Spreaders.Core.Sis;

/// <summary>A tournament tree that finds the earliest of some times. It is only as tall as its slots need.</summary>
/// <remarks>
/// A time carries its slot in its lowest bits, so a minimum names the winner without a branch. Times that agree in all
/// the other bits, 27 or more, go in the order of their slots.
/// </remarks>
internal sealed unsafe class EventTree(int mostSlots)
{
    private const int FewestLeaves = 8;

    private readonly long slotMask = (long)BitOperations.RoundUpToPowerOf2((uint)mostSlots) - 1;
    private double[] tree = Empty(FewestLeaves);
    private int leaves = FewestLeaves;

    /// <summary>The slot of the earliest time. There must be one.</summary>
    public int First => (int)(BitConverter.DoubleToInt64Bits(tree[1]) & slotMask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, double time)
    {
        if (slot >= leaves)
        {
            Grow();
        }

        Replay(slot, BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(time) & ~slotMask) | (uint)slot));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int slot) => Replay(slot, double.MaxValue);

    /// <summary>Makes an empty tree short again.</summary>
    public void Shrink() => leaves = FewestLeaves;

    private static double[] Empty(int leaves) => [.. Enumerable.Repeat(double.MaxValue, 2 * leaves)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replay(int slot, double winner)
    {
        fixed (double* node = &MemoryMarshal.GetArrayDataReference(tree))
        {
            for (nint at = leaves + slot; at > 1; at >>= 1)
            {
                node[at] = winner;
                winner = double.MinNative(winner, node[at ^ 1]);
            }

            node[1] = winner;
        }
    }

    // The old tree becomes the left half of the new one. Beyond the leaves, everything is always empty.
    private void Grow()
    {
        if (tree.Length < 4 * leaves)
        {
            var larger = Empty(2 * leaves);
            tree.CopyTo(larger, 0);
            tree = larger;
        }

        for (var width = leaves; width >= 1; width /= 2)
        {
            tree.AsSpan(width, width).CopyTo(tree.AsSpan(2 * width));
            tree.AsSpan(3 * width, width).Fill(double.MaxValue);
        }

        leaves *= 2;
    }
}
