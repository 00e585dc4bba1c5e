using System.Numerics;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Up to 64 sets of nodes, one to a lane. A node has a mask, with a bit for each set that it is in.</summary>
internal sealed class LaneSets
{
    public const int MostLanes = 64;

    private readonly SortedDictionary<int, ulong> masks = [];

    private LaneSets(int lanes)
    {
        ArgumentOutOfRangeException.ThrowIfZero(lanes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(lanes, MostLanes);
        Lanes = lanes;
    }

    public int Lanes { get; }

    /// <summary>The mask with all lanes.</summary>
    public ulong All => ulong.MaxValue >> (MostLanes - Lanes);

    /// <summary>The nodes that are in some set, in increasing order, each with its mask.</summary>
    public IEnumerable<(int Node, ulong Lanes)> Members =>
        masks.Where(entry => entry.Value != 0).Select(entry => (entry.Key, entry.Value));

    public static LaneSets Of(params IReadOnlyList<IReadOnlyList<int>> sets) => Changing([], sets);

    /// <summary>Lane i has the first orders[i] nodes of a set.</summary>
    public static LaneSets Prefixes(IReadOnlyList<int> set, IReadOnlyList<int> orders)
    {
        var result = new LaneSets(orders.Count);
        var lanesEndingAt = orders.Index().ToLookup(lane => lane.Item, lane => 1UL << lane.Index);
        var lanes = result.All;
        foreach (var (order, node) in set.Index())
        {
            lanes = lanesEndingAt[order].Aggregate(lanes, (left, ended) => left & ~ended);
            result.Toggle(node, lanes);
        }

        return result;
    }

    /// <summary>Lane i has a common set with changes[i] made: its nodes leave the set or, if not in it, join.</summary>
    public static LaneSets Changing(IEnumerable<int> common, IReadOnlyList<IReadOnlyList<int>> changes)
    {
        var result = new LaneSets(changes.Count);
        foreach (var node in common)
        {
            result.Toggle(node, result.All);
        }

        foreach (var (lane, change) in changes.Index())
        {
            foreach (var node in change)
            {
                result.Toggle(node, 1UL << lane);
            }
        }

        return result;
    }

    /// <summary>Removes the lowest lane from a mask that is not empty, and returns its number.</summary>
    public static int TakeLane(ref ulong lanes)
    {
        var lane = BitOperations.TrailingZeroCount(lanes);
        lanes &= lanes - 1;
        return lane;
    }

    private void Toggle(int node, ulong lanes) => masks[node] = masks.GetValueOrDefault(node) ^ lanes;
}
