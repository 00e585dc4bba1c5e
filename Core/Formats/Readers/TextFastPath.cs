using System.Runtime.CompilerServices;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Readers;

/// <summary>The fast path of <see cref="EdgeListReader"/> for labels that are text, bare or simply quoted.</summary>
/// <remarks>Like <see cref="NumericFastPath"/>, it works in batches and stops before any unusual row.</remarks>
internal sealed class TextFastPath(NetworkImport import, EdgeLayout layout)
{
    private const int BatchLength = 128;

    private readonly Row[] rows = new Row[BatchLength];
    private readonly int[] hashes = new int[2 * BatchLength];
    private readonly (int Start, int Length)[] cells = new (int, int)[layout.Width];
    private readonly char separator = layout.Separator;
    private readonly int from = layout.Columns.From;
    private readonly int to = layout.Columns.To;
    private readonly int weight = layout.WeightColumn;
    private readonly int type = layout.TypeColumn;
    private readonly string heading = layout.Heading.Header?[layout.Columns.From] ?? "";

    public static bool Suits(NetworkImport import, EdgeLayout layout) =>
        layout is { HasWholeLabels: false, IsTwoMode: false, Columns: var columns }
        && import.Settings.Missing is null
        && layout.Width > Math.Max(columns.Last, Math.Max(columns.Type, layout.WeightColumn));

    /// <summary>Reads the plain rows that come next, as far as they are in the source's buffer.</summary>
    /// <param name="possibleCount">A column to watch for zeros, or -1.</param>
    /// <param name="stopLine">No batch is begun from this line on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadAll(int possibleCount, long stopLine)
    {
        for (var count = BatchLength; count == BatchLength && import.Source.Line < stopLine;)
        {
            var text = import.Source.Buffered;
            var at = 0;
            for (count = 0; count < BatchLength && Split(text, at) is > 0 and var end && IsPlain(text, possibleCount);)
            {
                rows[count] = new(end - at, cells[from], cells[to], Cell(weight), Cell(type));
                hashes[2 * count] = TextLabels.Hash(Text(text, cells[from]));
                hashes[2 * count + 1] = TextLabels.Hash(Text(text, cells[to]));
                at = end;
                count++;
            }

            var known = import.Builder.Table.Texts;
            known.Prefetch(hashes.AsSpan(0, 2 * count));
            for (var next = 0; next < count; next++)
            {
                ref readonly var row = ref rows[next];
                import.Source.Skip(row.Length, lines: 1);
                var value = weight < 0 ? null : import.Weights.Read(Text(text, row.Weight));
                var declared = type < 0 ? null : EdgeDirections.Named(Text(text, row.Type));
                var one = known.Find(Text(text, row.From), hashes[2 * next]) ?? import.Node(Text(text, row.From));
                var other = known.Find(Text(text, row.To), hashes[2 * next + 1]) ?? import.Node(Text(text, row.To));
                import.Edge(one, other, value, declared ?? layout.IsDirected);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<char> Text(ReadOnlySpan<char> text, (int Start, int Length) cell) =>
        text.Slice(cell.Start, cell.Length);

    /// <summary>Whether a cell's first letter may open a comment, a tuple or edge data, or needs trimming.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsOddStart(char letter) =>
        letter is '#' or '%' or '/' or '`' or '(' or '{' or '\uFEFF' || char.IsWhiteSpace(letter);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayBeMissing(ReadOnlySpan<char> label) =>
        label.Length <= MissingIds.LongestWord && (Numeral.IsMissing(label) || label[0] is '\\' or '<');

    private (int, int) Cell(int column) => column < 0 ? default : cells[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlain(ReadOnlySpan<char> text, int possibleCount) =>
        !MayBeMissing(Text(text, cells[from]))
        && !MayBeMissing(Text(text, cells[to]))
        && !Text(text, cells[from]).SequenceEqual(heading)
        && possibleCount < cells.Length
        && !Numeral.MayBeZero(Text(text, Cell(possibleCount)));

    /// <summary>Finds the cells of a plain row of full width, and returns the next row's start. Otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Split(ReadOnlySpan<char> text, int at)
    {
        var mark = separator;
        var otherMark = separator == RowReader.Spaces ? '\t' : separator;
        for (var column = 0; column < cells.Length; column++)
        {
            if (column > 0 && (at == text.Length || (text[at] != mark && text[at] != otherMark)))
            {
                return 0;
            }

            at += column > 0 ? 1 : 0;
            var isQuoted = at < text.Length && text[at] == '"';
            at += isQuoted ? 1 : 0;
            var start = at;
            var stop = isQuoted ? '\\' : mark;
            while (at < text.Length && text[at] is >= ' ' and not '"' && text[at] != stop)
            {
                at++;
            }

            if (at == start || at == text.Length || isQuoted != (text[at] == '"') || char.IsWhiteSpace(text[at - 1]))
            {
                return 0;
            }

            var isEmptyEdgeData = column == 2 && cells.Length == 3 && text[start..at] is "{}";
            if (IsOddStart(text[start]) && !isEmptyEdgeData)
            {
                return 0;
            }

            cells[column] = (start, at - start);
            at += isQuoted ? 1 : 0;
        }

        return TextSource.AfterLineEnd(text, at);
    }

    private readonly record struct Row(int Length, (int, int) From, (int, int) To, (int, int) Weight, (int, int) Type);
}
