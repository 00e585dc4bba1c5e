using System.Numerics;
using System.Runtime.CompilerServices;

namespace Spreaders.Core.Networks;

/// <summary>Sorts a node's neighbours and removes repeats.</summary>
internal sealed class RowSort
{
    /// <summary>Sorting by rank takes quadratic time, so longer rows get a comparison sort.</summary>
    private const int ShortRow = 64;

    private readonly int[] padded = new int[ShortRow + Vector<int>.Count];
    private readonly int[] ranked = new int[ShortRow];

    /// <summary>Writes the distinct nodes of a row in order, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Distinct(Span<int> row, Span<int> destination)
    {
        if (row.Length <= ShortRow)
        {
            row = SortByRank(row);
        }
        else
        {
            row.Sort();
        }

        var kept = 0;
        var previous = -1;
        foreach (var node in row)
        {
            if (node > previous)
            {
                destination[kept++] = node;
                previous = node;
            }
        }

        return kept;
    }

    /// <summary>Puts each node at its rank, the number of smaller ones. Repeats leave gaps of -1.</summary>
    /// <remarks>Most rows are short, and a comparison sort spends its time on them in mispredicted branches.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> SortByRank(ReadOnlySpan<int> row)
    {
        row.CopyTo(padded);
        new Vector<int>(int.MaxValue).CopyTo(padded, row.Length);
        var sorted = ranked.AsSpan(0, row.Length);
        sorted.Fill(-1);
        foreach (var node in row)
        {
            var smaller = Vector<int>.Zero;
            for (var at = 0; at < row.Length; at += Vector<int>.Count)
            {
                smaller -= Vector.LessThan(new Vector<int>(padded, at), new Vector<int>(node));
            }

            sorted[Vector.Sum(smaller)] = node;
        }

        return sorted;
    }
}
