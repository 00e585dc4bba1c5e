using System.Numerics;
using System.Runtime.InteropServices;

namespace Spreaders.Core.Networks;

/// <summary>A hash table from numeric labels to handles, with open addressing.</summary>
/// <remarks>A look-up costs one cache miss to a Dictionary's two, and the misses of a batch can overlap.</remarks>
internal sealed class ScatteredLabels
{
    // Drawn afresh in each process, so that no file can be made of colliding ids. The network does not depend on it.
    private static readonly ulong Salt = (ulong)Random.Shared.NextInt64();

    private Slot[] slots = new Slot[16];

    public int Count { get; private set; }

    public IEnumerable<(long Label, int Handle)> Entries =>
        slots.Where(slot => slot.Taken != 0).Select(slot => (slot.Label, slot.Taken - 1));

    /// <summary>The label's handle, which is the given one if the label is new.</summary>
    public int GetOrAdd(long label, int handle)
    {
        var at = Home(label);
        for (; slots[at].Taken != 0; at = (at + 1) & (slots.Length - 1))
        {
            if (slots[at].Label == label)
            {
                return slots[at].Taken - 1;
            }
        }

        slots[at] = new(label, handle + 1);
        if (++Count > slots.Length / 4 * 3)
        {
            Refill(2 * slots.Length, direct: []);
        }

        return handle;
    }

    /// <summary>Loads a batch's slots into the cache. The loads are independent, so their misses overlap.</summary>
    public void Prefetch(ReadOnlySpan<long> labels)
    {
        Span<int> homes = stackalloc int[labels.Length];
        for (var at = 0; at < labels.Length; at++)
        {
            homes[at] = Home(labels[at]);
        }

        var table = slots;
        foreach (var home in homes)
        {
            Volatile.Read(ref table[home].Taken);
        }
    }

    /// <summary>Moves each label that is an index of the direct table into it, as its handle plus 1.</summary>
    public void MoveInto(int[] direct) => Refill(slots.Length, direct);

    private int Home(long label)
    {
        var mixed = unchecked(((ulong)label ^ Salt) * 0x9E3779B97F4A7C15);
        mixed = unchecked((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15);
        return (int)(mixed >> (64 - BitOperations.Log2((uint)slots.Length)));
    }

    /// <summary>Rehashes. The table must not shrink, since labels come in order of hash and would pile up.</summary>
    private void Refill(int length, int[] direct)
    {
        var old = slots;
        slots = new Slot[length];
        Count = 0;
        foreach (var slot in old)
        {
            if (slot.Taken != 0 && (ulong)slot.Label < (ulong)direct.Length)
            {
                direct[slot.Label] = slot.Taken;
            }
            else if (slot.Taken != 0)
            {
                GetOrAdd(slot.Label, slot.Taken - 1);
            }
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct Slot(long label, int taken)
    {
        public readonly long Label = label;

        /// <summary>The handle plus 1, or 0 in a free slot.</summary>
        public int Taken = taken;
    }
}
