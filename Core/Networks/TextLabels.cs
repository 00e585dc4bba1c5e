using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Spreaders.Core.Networks;

/// <summary>A hash table from text labels to handles, with open addressing.</summary>
/// <remarks>A look-up costs two cache misses to a Dictionary's three or more, and a batch's can overlap.</remarks>
internal sealed class TextLabels
{
    // Drawn afresh in each process, so that no file can be made of colliding ids. The network does not depend on it.
    private static readonly ulong Salt = (ulong)Random.Shared.NextInt64();

    private Slot[] slots = new Slot[16];

    public int Count { get; private set; }

    public IEnumerable<(string Label, int Handle)> Entries =>
        slots.Where(slot => slot.Label is not null).Select(slot => (slot.Label!, slot.Handle));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Hash(ReadOnlySpan<char> label)
    {
        var state = Salt ^ (uint)label.Length;
        var last = 0UL;
        if (label.Length >= 4)
        {
            foreach (var word in MemoryMarshal.Cast<char, ulong>(label[..^1]))
            {
                state = Mix(state ^ word);
            }

            last = MemoryMarshal.Cast<char, ulong>(label[^4..])[0];
        }
        else
        {
            foreach (var letter in label)
            {
                last = (last << 16) | letter;
            }
        }

        return (int)(Mix(Mix(state) ^ last) >> 33);
    }

    /// <summary>The label's handle, which is the given one if the label is new.</summary>
    public int GetOrAdd(ReadOnlySpan<char> label, int handle)
    {
        var hash = Hash(label);
        ref var slot = ref Place(label, hash);
        if (slot.Label is not null)
        {
            return slot.Handle;
        }

        slot = new(label.ToString(), hash, handle);
        if (++Count > slots.Length / 8 * 5)
        {
            Grow();
        }

        return handle;
    }

    /// <summary>The handle of a label whose <see cref="Hash"/> is known, or null if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int? Find(ReadOnlySpan<char> label, int hash)
    {
        ref var slot = ref Place(label, hash);
        return slot.Label is null ? null : slot.Handle;
    }

    /// <summary>Loads a batch's slots into the cache, and then their labels, so that the misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prefetch(ReadOnlySpan<int> hashes)
    {
        var table = slots;
        var mask = slots.Length - 1;
        foreach (var hash in hashes)
        {
            Volatile.Read(ref table[hash & mask].Hash);
        }

        Span<int> places = stackalloc int[hashes.Length];
        for (var next = 0; next < hashes.Length; next++)
        {
            var at = hashes[next] & mask;
            while (table[at].Hash != hashes[next] && table[at].Label is not null)
            {
                at = (at + 1) & mask;
            }

            places[next] = at;
        }

        foreach (var at in places)
        {
            // A string may straddle two lines of the cache. Its length lies in the first.
            if (table[at].Label is { Length: > 0 } label)
            {
                Volatile.Read(ref Unsafe.As<char, short>(ref Unsafe.AsRef(in label.AsSpan()[^1])));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value) => Math.BigMul(value, 0x9E3779B97F4A7C15, out var low) ^ low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Place(ReadOnlySpan<char> label, int hash)
    {
        for (var at = hash; ; at++)
        {
            at &= slots.Length - 1;
            ref var slot = ref slots[at];
            if (slot.Label is null || (slot.Hash == hash && label.SequenceEqual(slot.Label)))
            {
                return ref slot;
            }
        }
    }

    private void Grow()
    {
        var old = slots;
        slots = new Slot[2 * old.Length];
        foreach (var slot in old)
        {
            if (slot.Label is not null)
            {
                var at = slot.Hash & (slots.Length - 1);
                while (slots[at].Label is not null)
                {
                    at = (at + 1) & (slots.Length - 1);
                }

                slots[at] = slot;
            }
        }
    }

    private struct Slot(string label, int hash, int handle)
    {
        public readonly string? Label = label;
        public readonly int Handle = handle;
        public int Hash = hash;
    }
}
