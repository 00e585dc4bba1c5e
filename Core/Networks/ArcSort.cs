using System.Numerics;
using System.Runtime.CompilerServices;

namespace Spreaders.Core.Networks;

/// <summary>Turns edges in any order into compressed sparse rows, sorted and without repeats.</summary>
/// <remarks>
/// Writing each arc straight to its row would miss the cache every time. So arcs first go to a few hundred buckets of
/// consecutive nodes, and each bucket is then sorted within the cache. In a bucket, an arc is one int: its target,
/// above the low bits of its source.
/// </remarks>
internal static class ArcSort
{
    /// <summary>Up to 256 buckets: few enough that the place being written in each stays in the cache.</summary>
    private const int BucketBits = 8;

    /// <param name="pairs">The edges as pairs of handles, none a self-loop. They are overwritten.</param>
    /// <param name="places">The node of each handle.</param>
    /// <param name="directed">Whether a pair gives one arc, or one each way.</param>
    public static (int[] Offsets, int[] Targets) Rows(ArraySegment<int>[] pairs, int[] places, bool directed)
    {
        var step = directed ? 2 : 1;
        var nodeBits = BitOperations.Log2((uint)places.Length) + 1;
        var lowBits = Math.Clamp(nodeBits - BucketBits, 0, 32 - nodeBits);
        var cursors = new int[(places.Length >> lowBits) + 1];
        foreach (var block in pairs)
        {
            // Two passes, so that the counts do not wait on the cache misses.
            Rename(block, places);
            Count(block, step, lowBits, cursors);
        }

        var largest = cursors.Max();
        var arcs = GC.AllocateUninitializedArray<int>(CountsToStarts(cursors));
        foreach (var block in pairs)
        {
            Scatter(block, step, lowBits, cursors, arcs);
        }

        var offsets = new int[places.Length + 1];
        var scratch = GC.AllocateUninitializedArray<int>(largest);
        var rowEnds = new int[1 << lowBits];
        var sort = new RowSort();
        var kept = 0;
        for (var bucket = 0; bucket < cursors.Length; bucket++)
        {
            GroupBySource(Part(arcs, cursors, bucket), lowBits, rowEnds, scratch);
            var first = bucket << lowBits;
            for (var row = 0; row < Math.Min(rowEnds.Length, places.Length - first); row++)
            {
                kept += sort.Distinct(Part(scratch, rowEnds, row), arcs.AsSpan(kept));
                offsets[first + row + 1] = kept;
            }
        }

        Array.Resize(ref arcs, kept);
        return (offsets, arcs);
    }

    /// <summary>Replaces each handle by its node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rename(Span<int> ends, int[] places)
    {
        foreach (ref var end in ends)
        {
            end = places[end];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<int> ends, int step, int lowBits, int[] counts)
    {
        for (var at = 0; at < ends.Length; at += step)
        {
            counts[ends[at] >> lowBits]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(ReadOnlySpan<int> ends, int step, int lowBits, int[] cursors, int[] arcs)
    {
        var mask = (1 << lowBits) - 1;
        for (var at = 0; at < ends.Length; at += step)
        {
            arcs[cursors[ends[at] >> lowBits]++] = (ends[at ^ 1] << lowBits) | (ends[at] & mask);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void GroupBySource(ReadOnlySpan<int> arcs, int lowBits, int[] rowEnds, int[] targets)
    {
        var mask = rowEnds.Length - 1;
        Array.Clear(rowEnds);
        foreach (var arc in arcs)
        {
            rowEnds[arc & mask]++;
        }

        CountsToStarts(rowEnds);
        foreach (var arc in arcs)
        {
            targets[rowEnds[arc & mask]++] = arc >>> lowBits;
        }
    }

    private static Span<int> Part(int[] items, int[] ends, int part) =>
        items.AsSpan((part == 0 ? 0 : ends[part - 1])..ends[part]);

    /// <summary>Replaces each count by the sum of those before it, and returns the sum of all.</summary>
    public static int CountsToStarts(int[] counts)
    {
        var sum = 0;
        foreach (ref var count in counts.AsSpan())
        {
            (count, sum) = (sum, sum + count);
        }

        return sum;
    }
}
