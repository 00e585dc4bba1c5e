using System.Runtime.CompilerServices;

namespace Spreaders.Core.Centralities;

/// <summary>Sorts nodes by a small whole number, in linear time.</summary>
internal static class CountingSort
{
    /// <summary>The nodes by rising keys[node], which must not be negative. Ties keep their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] By(int[] nodes, int[] keys)
    {
        var next = new int[(keys is [] ? 0 : keys.Max()) + 2];
        foreach (var node in nodes)
        {
            next[keys[node] + 1]++;
        }

        for (var key = 1; key < next.Length; key++)
        {
            next[key] += next[key - 1];
        }

        var sorted = new int[nodes.Length];
        foreach (var node in nodes)
        {
            sorted[next[keys[node]]++] = node;
        }

        return sorted;
    }
}
