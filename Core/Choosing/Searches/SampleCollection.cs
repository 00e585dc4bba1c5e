using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Samples, each a list of nodes with benefits. A set earns the best benefit that it has in each.</summary>
/// <remarks>
/// Only nodes of a pool are kept. A sample with just one of them cannot make nodes overlap, so it is added to that
/// node's total and takes no room. Narrowing the pool therefore makes room for many more samples.
/// </remarks>
internal sealed class SampleCollection(int nodeCount)
{
    /// <summary>Just under 2^22, as lists grow by doubling. With their coverage they take about 100 MB.</summary>
    private const int MostEntries = 4_000_000;

    private readonly bool[] isInPool = new bool[nodeCount];
    private readonly double[] alone = new double[nodeCount];
    private readonly List<SampleEntry> entries = [];

    /// <summary>Where each sample starts among the entries. The last is the open one.</summary>
    private readonly List<int> starts = [0];

    public int NodeCount => nodeCount;

    /// <summary>The nodes that are kept. Never written to.</summary>
    public int[] Pool { get; private set; } = [];

    public int Count => starts.Count - 1;

    public int Entries => entries.Count;

    public bool IsFull => entries.Count >= MostEntries;

    public ReadOnlySpan<SampleEntry> this[int sample] =>
        CollectionsMarshal.AsSpan(entries)[starts[sample]..starts[sample + 1]];

    /// <summary>The sum of a node's benefits in the samples that have no other node of the pool.</summary>
    public double Alone(int node) => alone[node];

    /// <summary>Forgets all samples, and starts on a new pool.</summary>
    public void Restart(int[] pool)
    {
        Array.Clear(alone);
        entries.Clear();
        starts.RemoveRange(1, Count);
        Use(pool);
    }

    /// <summary>Adds a node to the open sample, which must not have it yet.</summary>
    /// <remarks>The benefit may be negative only if the node is alone in the sample.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, float benefit)
    {
        if (isInPool[node])
        {
            entries.Add(new SampleEntry(node, benefit));
        }
    }

    /// <summary>Ends the open sample, and opens the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close()
    {
        var start = starts[^1];
        if (entries.Count - start > 1)
        {
            starts.Add(entries.Count);
        }
        else if (entries.Count > start)
        {
            alone[entries[start].Node] += entries[start].Benefit;
            CollectionsMarshal.SetCount(entries, start);
        }
    }

    /// <summary>Keeps only a part of the pool. What any set within that part earns stays the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Narrow(int[] pool)
    {
        // The lists are refilled in place, which is safe since writing never gets ahead of reading.
        var oldEntries = CollectionsMarshal.AsSpan(entries);
        var oldEnds = CollectionsMarshal.AsSpan(starts)[1..];
        entries.Clear();
        CollectionsMarshal.SetCount(starts, 1);
        Use(pool);
        var next = 0;
        foreach (var end in oldEnds)
        {
            for (; next < end; next++)
            {
                Add(oldEntries[next].Node, oldEntries[next].Benefit);
            }

            Close();
        }
    }

    private void Use(int[] pool)
    {
        Pool = pool;
        Array.Clear(isInPool);
        foreach (var node in pool)
        {
            isInPool[node] = true;
        }
    }
}

/// <summary>A node of a sample, and what a set earns from that sample if this is its best node there.</summary>
internal readonly record struct SampleEntry(int Node, float Benefit);
