using System.Runtime.CompilerServices;

namespace Spreaders.Core.Networks;

/// <summary>How many of the pairs in a list of edges are listed both ways, as "a b" and as "b a".</summary>
/// <param name="BothWays">The pairs that are.</param>
/// <param name="OneWay">The others.</param>
/// <param name="IsExact">False if they are the counts in a sample of the pairs.</param>
internal sealed record TwoWayPairs(int BothWays, int OneWay, bool IsExact)
{
    /// <summary>Of a longer list about so many edges are sampled, which gives a share to a percentage point.</summary>
    private const int MostSampled = 1 << 16;

    /// <summary>2⁶⁴ over the golden ratio, whose multiples spread consecutive numbers evenly.</summary>
    private const ulong Spread = 0x9E3779B97F4A7C15;

    public double Share => (double)BothWays / (BothWays + OneWay);

    /// <param name="blocks">The edges as pairs of nodes, none a self-loop.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TwoWayPairs Of(ArraySegment<int>[] blocks)
    {
        var edges = blocks.Sum(block => block.Count / 2L);
        var isExact = edges <= MostSampled;
        var highestHash = isExact ? ulong.MaxValue : ulong.MaxValue / (ulong)edges * MostSampled;

        // For each sampled pair, bit 0 says that it is listed rising and bit 1 that it is listed falling.
        var ways = new Dictionary<ulong, int>();
        foreach (ReadOnlySpan<int> ends in blocks)
        {
            for (var at = 0; at < ends.Length; at += 2)
            {
                // The hash is the same both ways, so a pair is sampled with all of its rows or with none.
                var low = (ulong)Math.Min(ends[at], ends[at + 1]);
                var high = (ulong)Math.Max(ends[at], ends[at + 1]);
                var hash = unchecked((low << 32 | high) * Spread);
                if (hash <= highestHash)
                {
                    ways[hash] = ways.GetValueOrDefault(hash) | (ends[at] < ends[at + 1] ? 0b01 : 0b10);
                }
            }
        }

        var bothWays = ways.Values.Count(way => way == 0b11);
        return new(bothWays, ways.Count - bothWays, isExact);
    }
}
