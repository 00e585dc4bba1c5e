using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>The fast path of <see cref="EdgeListReader"/>, for rows that hold nothing but plain numbers.</summary>
/// <remarks>
/// It raises no doubts: it stops before any row that is not plain, and the general path reads that row. Labels are
/// looked up a batch at a time, so that their cache misses overlap.
/// </remarks>
internal sealed class NumericFastPath(NetworkImport import, EdgeLayout layout)
{
    /// <summary>Labels in a batch, two an edge: enough to overlap misses, and few enough to stay in cache.</summary>
    private const int BatchLength = 512;

    /// <summary>Any number of this many digits fits a long.</summary>
    private const int MostDigits = 18;

    private readonly long[] ends = new long[BatchLength];
    private readonly double[] weights =
        import.Weights.AreRead && layout.WeightColumn >= 0 ? new double[BatchLength / 2] : [];
    private readonly char separator = layout.Separator;
    private readonly int from = layout.Columns.From;
    private readonly int to = layout.Columns.To;
    private readonly bool isWeighted = layout.WeightColumn >= 0 && layout.WeightColumn < layout.Width;
    private readonly int width = layout.Width;

    // A row with a zero in this column is left to the general path.
    private int weight;

    // Where the weight stands in the last plain row. Empty if rows end before its column.
    private Range weightCell;

    /// <summary>Whether a row of plain numbers under this layout is surely an edge between those numbers.</summary>
    public static bool Suits(EdgeLayout layout) =>
        layout is { HasWholeLabels: true, IsTwoMode: false } && layout.Width > layout.Columns.Last;

    /// <summary>Reads the plain rows that come next, as far as they are in the source's buffer.</summary>
    /// <param name="possibleCount">A column to watch for zeros if there are no weights, or -1.</param>
    /// <param name="stopLine">No batch is begun from this line on.</param>
    public void ReadAll(int possibleCount, long stopLine)
    {
        weight = layout.WeightColumn >= 0 ? layout.WeightColumn : possibleCount;

        // Near a limit the general path takes over, because it knows the line.
        var count = BatchLength;
        while (count == BatchLength && import.Source.Line < stopLine && import.HasRoomFor(BatchLength))
        {
            var text = import.Source.Buffered;
            var taken = 0;
            for (count = 0; count < BatchLength && RowLength(text[taken..], count) is > 0 and var length; count += 2)
            {
                if (weights.Length > 0)
                {
                    var line = import.Source.Line + 1 + count / 2;
                    weights[count / 2] = import.Weights.Checked(text[taken..][weightCell], line);
                }

                taken += length;
            }

            import.Source.Skip(taken, lines: count / 2);
            import.Edges(ends.AsSpan(0, count), isWeighted, weights, layout.IsDirected);
        }
    }

    /// <summary>Stores a plain row's two labels and returns its length with the line end. Otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RowLength(ReadOnlySpan<char> text, int slot)
    {
        var at = 0;
        for (var column = 0; column < width; column++)
        {
            var start = at;
            var value = FirstDigits(text, ref at);
            for (; at < text.Length && char.IsAsciiDigit(text[at]); at++)
            {
                value = unchecked(10 * value + (text[at] - '0'));
            }

            if (at == start || at - start > MostDigits)
            {
                return 0;
            }

            if (column == from || column == to)
            {
                ends[column == from ? slot : slot + 1] = value;
                if (text[start] == '0' && at > start + 1)
                {
                    return 0;
                }
            }
            else if (!SkipFraction(text, ref at) && value == 0 && column == weight)
            {
                return 0;
            }
            else if (column == weight)
            {
                weightCell = start..at;
            }

            if (at < text.Length && (text[at] == separator || (separator == RowReader.Spaces && text[at] == '\t')))
            {
                at++;
            }
            else if (column < width - 1)
            {
                return 0;
            }
        }

        return TextSource.AfterLineEnd(text, at);
    }

    /// <summary>Passes up to 8 digits and returns their value, with no branch on how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long FirstDigits(ReadOnlySpan<char> text, ref int at)
    {
        if (text.Length - at < 8 || !BitConverter.IsLittleEndian)
        {
            return 0;
        }

        var letters = Vector128.Create(MemoryMarshal.Cast<char, ushort>(text.Slice(at, 8)));
        var digits = letters - Vector128.Create((ushort)'0');
        var others = Vector128.GreaterThan(digits, Vector128.Create((ushort)9)).ExtractMostSignificantBits();
        var count = BitOperations.TrailingZeroCount(others | 1 << 8);
        at += count;

        // Each digit takes one byte, shifted so that zeros lead. Neighbours are then combined into 2, 4 and 8 digits.
        unchecked
        {
            var packed = count == 0 ? 0 : Vector128.Narrow(digits, digits).AsUInt64().ToScalar() << (64 - 8 * count);
            packed = (10 * packed + (packed >> 8)) & 0x00FF_00FF_00FF_00FF;
            packed = (100 * packed + (packed >> 16)) & 0x0000_FFFF_0000_FFFF;
            return (uint)(10_000 * packed + (packed >> 32));
        }
    }

    /// <summary>Passes a decimal point and its digits, if they are there. True if any of them is not zero.</summary>
    private static bool SkipFraction(ReadOnlySpan<char> text, ref int at)
    {
        var point = at;
        var isPositive = false;
        if (at < text.Length && text[at] == '.')
        {
            for (at++; at < text.Length && at - point <= MostDigits && char.IsAsciiDigit(text[at]); at++)
            {
                isPositive |= text[at] != '0';
            }
        }

        return isPositive;
    }
}
