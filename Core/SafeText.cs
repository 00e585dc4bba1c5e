namespace Spreaders.Core;

/// <summary>Makes users' text safe to print on a terminal.</summary>
internal static class SafeText
{
    /// <summary>Spells out control codes, line breaks and direction overrides, as in \u001B.</summary>
    public static string Of(string text) =>
        text.Any(IsUnsafe) ? string.Concat(text.Select(c => IsUnsafe(c) ? $"\\u{(int)c:X4}" : $"{c}")) : text;

    private static bool IsUnsafe(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
