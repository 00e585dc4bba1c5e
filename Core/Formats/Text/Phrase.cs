using System.Globalization;

namespace Spreaders.Core.Formats.Text;

/// <summary>The pieces that notices and errors share. Each stays on one line whatever the file holds.</summary>
internal static class Phrase
{
    private const int LongestQuote = 60;

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > LongestQuote ? $"'{OneLine(text[..LongestQuote])}...'" : $"'{OneLine(text)}'";

    public static string Choices(IEnumerable<string> names) => string.Join(" or ", names.Select(name => Quote(name)));

    public static string OneLine(ReadOnlySpan<char> text) =>
        string.Concat(text.ToArray().Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>The error for bad input. Line 0 stands for the file as a whole.</summary>
    public static InvalidInputException Error(string file, long line, string cause, Exception? inner = null) =>
        new(OneLine(line > 0 ? $"{file}, line {line}: {cause}" : $"{file}: {cause}"), inner);
}
