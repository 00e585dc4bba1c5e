using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Spreaders.Core.Formats.Text;

/// <summary>What the bytes of a file say about its encoding.</summary>
internal static partial class EncodingMarks
{
    // Even in a script with no Latin letters, UTF-16's separators and line ends have a zero byte. So it has at least
    // one in so many bytes, and several times as many on one side as on the other.
    private const int BytesPerZero = 40;
    private const int Imbalance = 3;

    /// <summary>UTF-16 or UTF-32, by a byte-order mark or by the side on which the zero bytes fall.</summary>
    public static Encoding? Wide(ReadOnlySpan<byte> head)
    {
        var even = 0;
        var odd = 0;
        for (var at = 0; at + 1 < head.Length; at += 2)
        {
            even += head[at] == 0 ? 1 : 0;
            odd += head[at + 1] == 0 ? 1 : 0;
        }

        var few = head.Length / BytesPerZero;
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, false, throwOnInvalidCharacters: true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] => Utf16(bigEndian: false),
            [0xFE, 0xFF, ..] => Utf16(bigEndian: true),
            _ when odd > few + 2 && odd > Imbalance * even => Utf16(bigEndian: false),
            _ when even > few + 2 && even > Imbalance * odd => Utf16(bigEndian: true),
            _ => null,
        };
    }

    /// <summary>The encoding for text that proves not to be UTF-8: the one XML declares, else Windows-1252.</summary>
    public static Encoding CodePage(ReadOnlySpan<byte> head)
    {
        var declared = XmlDeclaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value;
        return Named(declared) ?? Named("windows-1252")!;
    }

    /// <summary>Whether bytes above 127 mostly form valid UTF-8, which the letters of a code page seldom do.</summary>
    public static bool IsMostlyUtf8(ReadOnlySpan<byte> block)
    {
        var balance = 0;
        while (block.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var at)
        {
            balance += Rune.DecodeFromUtf8(block[at..], out _, out var length) == OperationStatus.Done ? 1 : -1;
            block = block[(at + length)..];
        }

        return balance >= 0;
    }

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, false, throwOnInvalidBytes: true);

    // Asking the provider directly leaves the host's table of encodings alone.
    private static Encoding? Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            name,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        );

    [GeneratedRegex("""\A<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();
}
