using System.Globalization;
using System.Text.RegularExpressions;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Text;

/// <summary>Numbers as files spell them, read the same in every locale.</summary>
internal static partial class Numeral
{
    /// <summary>A finite number, with a decimal point or a decimal comma. Null for anything else.</summary>
    public static double? Real(ReadOnlySpan<char> text)
    {
        if (LabelTable.IsNumber(text, out var whole))
        {
            return whole;
        }

        if (text.ContainsAny(',', '\u2212'))
        {
            text = text.ToString().Replace(',', '.').Replace('\u2212', '-');
        }

        return Parse(text) is { } value && double.IsFinite(value) ? value : null;
    }

    /// <summary>A cell of a matrix, which pandas and R may write as a truth value.</summary>
    public static double? MatrixCell(ReadOnlySpan<char> text) =>
        Real(text) ?? (bool.TryParse(text, out var truth) ? (truth ? 1 : 0) : null);

    /// <summary>A quick test that passes every usual spelling of 0 and of FALSE.</summary>
    public static bool MayBeZero(ReadOnlySpan<char> text) => text is ['0' or '.' or 'F' or 'f', ..];

    /// <summary>A count or an index: digits alone. One too large for a long is capped, past every limit.</summary>
    public static long? Natural(ReadOnlySpan<char> text) =>
        text.IsEmpty || text.ContainsAnyExceptInRange('0', '9') ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value
        : long.MaxValue;

    /// <summary>A number from 1 to <paramref name="count"/>, or null.</summary>
    public static long? Ordinal(ReadOnlySpan<char> text, long count) =>
        Natural(text) is { } number && number >= 1 && number <= count ? number : null;

    /// <summary>A whole number, also as floating-point writers spell it: 7.0, 7.000e+00 or R's 1e+05.</summary>
    public static long? Whole(ReadOnlySpan<char> text)
    {
        if (LabelTable.IsNumber(text, out var whole))
        {
            return whole;
        }

        var isFloat = text.Contains('.') || text.Contains("e+", StringComparison.OrdinalIgnoreCase);
        return isFloat
            && text is not ['0', >= '0' and <= '9', ..]
            && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && decimal.IsInteger(value)
            && Math.Abs(value) <= long.MaxValue
            ? (long)value
            : null;
    }

    public static string Spell(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>The ways that tables mark a missing value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text is "" or "NA" or "NaN" or "nan" or "N/A" or "n/a" or "#N/A" or "NULL" or "null" or "None" or "-";

    /// <summary>Infinity by name, or a number too large to hold.</summary>
    public static bool IsInfinite(ReadOnlySpan<char> text) =>
        text.TrimStart("+-") is "inf" or "Inf" or "INF" or "∞" || double.IsInfinity(Parse(text) ?? 0);

    /// <summary>Whether the text starts with a spreadsheet's error value, such as #N/A.</summary>
    public static bool StartsWithError(ReadOnlySpan<char> text) =>
        text is ['#', ..] && SpreadsheetError().IsMatch(text);

    private static double? Parse(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;

    [GeneratedRegex(@"\A#(N/A|(REF|VALUE|NUM|NULL|DIV/0)!|NAME\?)")]
    private static partial Regex SpreadsheetError();
}
