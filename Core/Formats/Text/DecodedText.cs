using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Spreaders.Core.Formats.Text;

/// <summary>Turns bytes into text. No byte is ever replaced, since that could merge two labels.</summary>
/// <remarks>
/// UTF-8 and a code page agree until the first byte above 127, which may come late. The choice waits for that byte.
/// </remarks>
internal sealed class DecodedText(PeekedStream stream, string name) : TextReader
{
    // Text may have a few control codes and 4% more. Random bytes have 10%.
    private const int FewControlCodes = 3;
    private const int LettersPerControlCode = 25;

    public const string Utf8Name = "UTF-8";

    private const int BlockLength = 1 << 16;

    private readonly Encoding codePage = EncodingMarks.CodePage(stream.Head);
    private readonly byte[] bytes = new byte[BlockLength];
    private readonly char[] chars = new char[BlockLength + 4];

    // Both are null for as long as the text is read as UTF-8.
    private Encoding? encoding = EncodingMarks.Wide(stream.Head);
    private Decoder? decoder;
    private bool provedUtf8;
    private bool started;
    private bool ended;

    // The bytes of an unfinished UTF-8 sequence, moved from the end of one block to the start of the next.
    private int carried;
    private int start;
    private int end;
    private long lineFeeds;
    private long returns;

    public string EncodingName =>
        encoding?.WebName.ToUpperInvariant().Replace("WINDOWS", "Windows", StringComparison.Ordinal) ?? Utf8Name;

    public override int Read(Span<char> buffer)
    {
        while (start == end && !ended)
        {
            Fill();
        }

        var count = Math.Min(buffer.Length, end - start);
        chars.AsSpan(start, count).CopyTo(buffer);
        start += count;
        return count;
    }

    private void Fill()
    {
        start = 0;
        end = 0;
        try
        {
            var count = carried + stream.ReadAtLeast(bytes.AsSpan(carried), BlockLength - carried, false);
            ended = count < BlockLength;
            Decode(bytes.AsSpan(0, count));
        }
        catch (InvalidDataException damage)
        {
            throw Error(0, damage.Message, damage);
        }
        catch (DecoderFallbackException)
        {
            throw Error(0, $"the text from here on is binary or damaged {EncodingName}. Save it again as UTF-8.");
        }

        var text = chars.AsSpan(0, end);
        var zero = text.IndexOf('\0');
        if (zero >= 0 || (!started && HasManyControlCodes(text)))
        {
            throw Error(Math.Max(zero, 0), "this is binary data, not text. Download or export it again.");
        }

        start = !started && text is ['\uFEFF', ..] ? 1 : 0;
        started = true;
        lineFeeds += text.Count('\n');
        returns += text.Count('\r');

        // DOS programs end a text file with Ctrl-Z.
        end -= ended && text is [.., '\x1A'] ? 1 : 0;
    }

    private void Decode(ReadOnlySpan<byte> block)
    {
        carried = 0;
        if (encoding is null)
        {
            var status = Utf8.ToUtf16(block, chars, out var read, out end, false, isFinalBlock: ended);
            if (status != OperationStatus.InvalidData)
            {
                provedUtf8 |= read != end;
                carried = block.Length - read;
                block[read..].CopyTo(bytes);
                return;
            }

            if (provedUtf8 || block.StartsWith(Encoding.UTF8.Preamble) || EncodingMarks.IsMostlyUtf8(block))
            {
                throw Error(end, "the text is UTF-8, but this line is not. Save the whole file again as UTF-8.");
            }

            encoding = codePage;
        }

        decoder ??= encoding.GetDecoder();
        end = decoder.GetChars(block, chars, flush: ended);
    }

    /// <summary>Whether there are too many control codes, other than white space and escape, for text.</summary>
    private static bool HasManyControlCodes(ReadOnlySpan<char> text)
    {
        var count = 0;
        foreach (var letter in text)
        {
            count += letter is < '\a' or (> '\r' and < ' ' and not '\e') ? 1 : 0;
        }

        return count > FewControlCodes + text.Length / LettersPerControlCode;
    }

    private InvalidInputException Error(int at, string cause, Exception? inner = null)
    {
        var before = chars.AsSpan(0, at);
        var line = 1 + Math.Max(lineFeeds + before.Count('\n'), returns + before.Count('\r'));
        return Phrase.Error(name, line, cause, inner);
    }
}
