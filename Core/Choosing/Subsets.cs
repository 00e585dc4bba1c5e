namespace Spreaders.Core.Choosing;

/// <summary>All the ways to choose some of a list of nodes.</summary>
internal static class Subsets
{
    /// <summary>Every subset of a size, or null if there are more than so many.</summary>
    public static List<int[]>? AllOrNull(int[] nodes, int size, int most)
    {
        // C(n, k) = C(n, n − k), and it grows with k up to n/2.
        var fewer = Math.Min(size, nodes.Length - size);
        var count = 1L;
        for (var k = 0; k < fewer && count <= most; k++)
        {
            count = count * (nodes.Length - k) / (k + 1);
        }

        return count > most ? null
            : fewer == size ? [.. Of(nodes, size)]
            : [.. Of(nodes, fewer).Select(leftOut => nodes.Except(leftOut).ToArray())];
    }

    private static IEnumerable<int[]> Of(ArraySegment<int> nodes, int size) =>
        size == 0
            ? [[]]
            : from first in Enumerable.Range(0, nodes.Count)
              from rest in Of(nodes[(first + 1)..], size - 1)
              select (int[])[nodes[first], .. rest];
}
