using System.Globalization;

namespace Spreaders.Client.Results;

/// <summary>Keeps a label from running as a spreadsheet formula, by a leading apostrophe that can be undone.</summary>
/// <remarks>A formula that already has apostrophes before it gets one more, so no two labels come out alike.</remarks>
internal static class SpreadsheetText
{
    public static string Escape(string label) => IsRisky(label) ? $"'{label}" : label;

    public static string Unescape(string cell) => cell is ['\'', ..] && IsRisky(cell) ? cell[1..] : cell;

    private static bool IsRisky(ReadOnlySpan<char> label) =>
        label.TrimStart('\'').TrimStart(' ') switch
        {
            ['=' or '+' or '@' or '\t' or '\r' or '\n', ..] => true,
            ['-', .. var rest] => !IsNumber(rest),
            _ => false,
        };

    private static bool IsNumber(ReadOnlySpan<char> text) =>
        text is [>= '0' and <= '9', ..]
        && double.TryParse(text, NumberStyles.AllowDecimalPoint, NumberFormatInfo.InvariantInfo, out _);
}
