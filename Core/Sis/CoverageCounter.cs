using System.Runtime.CompilerServices;

namespace Spreaders.Core.Sis;

/// <summary>Counts the distinct nodes that each lane of a <see cref="BitParallelBatch"/> has infected.</summary>
internal sealed class CoverageCounter(int nodes)
{
    private readonly ulong[] seen = new ulong[nodes];

    /// <summary>The nodes seen in any lane. Each is written past the end, which moves on only if it is new.</summary>
    private readonly int[] touched = new int[nodes + 1];
    private readonly int[] counts = new int[BitParallelBatch.MostLanes];
    private int touchedCount;

    public int this[int lane] => counts[lane];

    public void Restart()
    {
        foreach (var node in touched.AsSpan(0, touchedCount))
        {
            seen[node] = 0;
        }

        touchedCount = 0;
        Array.Clear(counts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<uint> infections)
    {
        foreach (var infection in infections)
        {
            var node = (int)Infection.Node(infection);
            var lane = (int)Infection.Lane(infection);
            var before = seen[node];
            seen[node] = before | (1UL << lane);
            counts[lane] += (int)(~before >> lane) & 1;
            touched[touchedCount] = node;
            touchedCount += before == 0 ? 1 : 0;
        }
    }
}
