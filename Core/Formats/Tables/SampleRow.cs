using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>A row kept for working out a table's layout.</summary>
/// <param name="Cells">The cells up to the last that is not empty. None if its quotes are broken.</param>
/// <param name="Line">The line on which it ends.</param>
/// <param name="StartsWithQuote">Whether the first cell was in quotes.</param>
internal sealed record SampleRow(string[] Cells, long Line, bool StartsWithQuote = false)
{
    public int Count => Cells.Length;

    /// <summary>The number of cells, with the empty ones at the end.</summary>
    public int Width { get; init; } = Cells.Length;

    public bool StartsWithTwoNumbers => IsNumber(this[0]) && IsNumber(this[1]);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public static SampleRow Of(RowReader row, long line) =>
        new(row.ToArray(), line, row.IsQuoted(0)) { Width = row.CountWithEmpty };

    public static bool IsNumber(string cell) => Numeral.Real(cell) is not null;

    public static bool IsText(string cell) => !IsNumber(cell) && !Numeral.IsMissing(cell);

    /// <summary>The most common number of cells; the larger of two that are as common.</summary>
    public static int UsualCount(IEnumerable<SampleRow> rows) =>
        rows.CountBy(row => row.Count).OrderBy(width => (width.Value, width.Key)).LastOrDefault().Key;
}
