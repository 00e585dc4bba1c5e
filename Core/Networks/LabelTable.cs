using System.Numerics;
using System.Runtime.CompilerServices;

namespace Spreaders.Core.Networks;

/// <summary>Gives each distinct label a handle, counted from 0 in order of first appearance.</summary>
internal sealed class LabelTable
{
    // Small whole numbers index a direct table, and all others go to a hash table. The direct table grows only to
    // hold a label below FreeSlots + SlotsPerNode × Count, so that one large id cannot make it huge.
    private const int SlotsPerNode = 8;
    private const int FreeSlots = 1 << 12;

    private readonly ScatteredLabels scattered = new();

    // Handle + 1 by label, or 0. A label below its length is here and never among the scattered.
    private int[] direct = [];

    public TextLabels Texts { get; } = new();

    public int Count { get; private set; }

    public int Handle(long label)
    {
        var slots = direct;
        return (ulong)label < (ulong)slots.Length && slots[label] != 0 ? slots[label] - 1 : FindOrAdd(label);
    }

    /// <summary>The handles of many labels, faster than one at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Handles(ReadOnlySpan<long> labels, Span<int> handles)
    {
        if (scattered.Count > FreeSlots)
        {
            scattered.Prefetch(labels);
        }

        // The first pass has no branch that depends on a slot, so its cache misses overlap.
        var slots = direct;
        for (var at = 0; at < labels.Length; at++)
        {
            handles[at] = (ulong)labels[at] < (ulong)slots.Length ? slots[labels[at]] - 1 : -1;
        }

        for (var at = 0; at < labels.Length; at++)
        {
            if (handles[at] < 0)
            {
                handles[at] = FindOrAdd(labels[at]);
            }
        }
    }

    public int Handle(ReadOnlySpan<char> label)
    {
        if (IsNumber(label, out var number))
        {
            return Handle(number);
        }

        var handle = Texts.GetOrAdd(label, Count);
        return handle == Count ? Count++ : handle;
    }

    /// <summary>Whether a label is a whole number that prints back the same: not "007", "+7" or "-0".</summary>
    public static bool IsNumber(ReadOnlySpan<char> label, out long number)
    {
        number = 0;
        var digits = label is ['-', .. var rest] ? rest : label;
        if (digits.Length is 0 or > 19 || (digits[0] == '0' && label.Length > 1))
        {
            return false;
        }

        var value = 0UL;
        foreach (var digit in digits)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return false;
            }

            value = value * 10 + (uint)(digit - '0');
        }

        var negative = digits.Length < label.Length;
        number = unchecked(negative ? -(long)value : (long)value);
        return number < 0 == negative;
    }

    /// <summary>The labels in node order, and for each handle its place in that order.</summary>
    public (NodeLabels Labels, int[] Places) Sort()
    {
        var numbers = new long[Count - Texts.Count];
        var places = new int[Count];
        var (far, farHandles) = Unzip(scattered.Entries, scattered.Count);
        Array.Sort(far, farHandles);

        // Scattered labels are negative or beyond the direct table, so they come before and after its labels.
        var place = 0;
        var next = 0;
        for (; next < far.Length && far[next] < 0; next++)
        {
            Put(far[next], farHandles[next]);
        }

        for (var label = 0; label < direct.Length; label++)
        {
            if (direct[label] != 0)
            {
                Put(label, direct[label] - 1);
            }
        }

        for (; next < far.Length; next++)
        {
            Put(far[next], farHandles[next]);
        }

        var (words, wordHandles) = Unzip(Texts.Entries, Texts.Count);
        var order = TextSort.Order(words);
        foreach (var at in order)
        {
            places[wordHandles[at]] = place++;
        }

        return (new NodeLabels(numbers, Array.ConvertAll(order, at => words[at])), places);

        void Put(long label, int handle)
        {
            numbers[place] = label;
            places[handle] = place++;
        }
    }

    private static (T[] Labels, int[] Handles) Unzip<T>(IEnumerable<(T, int)> entries, int count)
    {
        var labels = new T[count];
        var handles = new int[count];
        foreach (var (at, entry) in entries.Index())
        {
            (labels[at], handles[at]) = entry;
        }

        return (labels, handles);
    }

    private int FindOrAdd(long label)
    {
        if (label >= direct.Length && label < FreeSlots + (long)SlotsPerNode * Count)
        {
            Array.Resize(ref direct, (int)BitOperations.RoundUpToPowerOf2((uint)label + 1));
            scattered.MoveInto(direct);
        }

        if (label >= 0 && label < direct.Length)
        {
            ref var slot = ref direct[label];
            slot = slot != 0 ? slot : ++Count;
            return slot - 1;
        }

        var handle = scattered.GetOrAdd(label, Count);
        return handle == Count ? Count++ : handle;
    }
}
