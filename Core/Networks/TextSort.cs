using System.Runtime.CompilerServices;

namespace Spreaders.Core.Networks;

/// <summary>Sorts text by code unit, four at a time as one number, so that a comparison touches no string.</summary>
internal static class TextSort
{
    // Whole strings are compared in a group this small, and past a prefix this long, which bounds the recursion.
    private const int FewTexts = 8;
    private const int DeepestPrefix = 256;

    /// <summary>The indices of the texts, in sorted order.</summary>
    public static int[] Order(string[] texts)
    {
        int[] order = [.. Enumerable.Range(0, texts.Length)];
        int Compare(int one, int other) => string.CompareOrdinal(texts[one], texts[other]);
        Sort(texts, order, new long[texts.Length], depth: 0, Compare);
        return order;
    }

    /// <summary>Orders texts that agree in their first <paramref name="depth"/> code units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(string[] texts, Span<int> order, Span<long> keys, int depth, Comparison<int> compare)
    {
        if (order.Length <= FewTexts || depth >= DeepestPrefix)
        {
            order.Sort(compare);
            return;
        }

        for (var at = 0; at < order.Length; at++)
        {
            var text = texts[order[at]];
            var key = 0L;
            for (var place = depth; place < depth + 4; place++)
            {
                key = (key << 16) | (place < text.Length ? text[place] : 0L);
            }

            // With the sign bit flipped, signed keys sort as the unsigned code units do.
            keys[at] = key ^ long.MinValue;
        }

        if (keys.ContainsAnyExcept(keys[0]))
        {
            keys.Sort(order);
        }

        for (int start = 0, end = 1; start < order.Length; start = end++)
        {
            while (end < order.Length && keys[end] == keys[start])
            {
                end++;
            }

            if (end - start > 1)
            {
                Sort(texts, order[start..end], keys[start..end], depth + 4, compare);
            }
        }
    }
}
