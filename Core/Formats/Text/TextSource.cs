using System.Runtime.CompilerServices;

namespace Spreaders.Core.Formats.Text;

/// <summary>Streams text by the line or by the character, with a look ahead. Its errors name file and line.</summary>
internal sealed class TextSource(TextReader reader, string name, ReadLimits limits)
{
    /// <summary>The characters from which a format is recognised. Long lines double it, to get enough lines.</summary>
    public const int PeekLength = 1 << 17;
    private const int PeekLines = 8;

    private char[] buffer = new char[1 << 12];
    private int start;
    private int end;
    private bool ended;

    public string Name => name;

    public ReadLimits Limits { get; } = limits;

    /// <summary>What divides the cells, where the text was made from a workbook.</summary>
    public char? Separator { get; init; }

    /// <summary>The number of the line last read. A reader that goes by characters sets it itself.</summary>
    public long Line { get; set; }

    /// <summary>The text that is at hand without reading. It may end in the middle of a line.</summary>
    public ReadOnlySpan<char> Buffered => buffer.AsSpan(start, Math.Min(end - start, Limits.LineLength));

    /// <summary>The position after the line end at <paramref name="at"/>, or 0 if no whole one is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AfterLineEnd(ReadOnlySpan<char> text, int at) =>
        text[at..] switch
        {
            ['\r', '\n', ..] => at + 2,
            ['\n', ..] or ['\r', _, ..] => at + 1,
            _ => 0,
        };

    /// <summary>Takes whole lines that the caller has read from <see cref="Buffered"/>.</summary>
    public void Skip(int length, int lines)
    {
        start += length;
        Line += lines;
    }

    /// <summary>The next line without its LF, CRLF or CR. It is valid until the next read.</summary>
    public bool TryReadLine(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            var rest = buffer.AsSpan(start, end - start);
            var length = rest.IndexOfAny('\n', '\r');
            if ((length < 0 ? rest.Length : length) > Limits.LineLength)
            {
                throw TooLong(Line + 1, "the line");
            }

            // A CR at the end of the buffer may be half of a CRLF.
            if (length >= 0 && (length + 1 < rest.Length || ended))
            {
                line = rest[..length];
                start += length + (rest[length..] is ['\r', '\n', ..] ? 2 : 1);
                Line++;
                return true;
            }

            if (ended)
            {
                line = rest;
                start = end;
                Line += rest.IsEmpty ? 0 : 1;
                return !rest.IsEmpty;
            }

            Fill();
        }
    }

    /// <summary>The next character without taking it, or -1 at the end.</summary>
    public int PeekChar()
    {
        if (start == end && !ended)
        {
            Fill();
        }

        return start < end ? buffer[start] : -1;
    }

    /// <summary>Takes the character that <see cref="PeekChar"/> showed, and counts the line that it may end.</summary>
    public char TakeChar()
    {
        var letter = buffer[start++];
        Line += letter == '\n' || (letter == '\r' && PeekChar() != '\n') ? 1 : 0;
        return letter;
    }

    public int Read(Span<char> into)
    {
        var count = PeekChar() < 0 ? 0 : Math.Min(into.Length, end - start);
        buffer.AsSpan(start, count).CopyTo(into);
        start += count;
        return count;
    }

    /// <summary>The text ahead, cut at a line end where there is one, and whether it is all that remains.</summary>
    public (string Text, bool IsWhole) Peek(int length = PeekLength)
    {
        // The length depends on the text alone, so a pipe and a file are recognised alike.
        for (var wanted = length; ; wanted *= 2)
        {
            while (!ended && end - start <= wanted)
            {
                Fill();
            }

            if (end - start <= wanted)
            {
                return (new string(buffer, start, end - start), true);
            }

            var text = buffer.AsSpan(start, wanted);
            if (Math.Max(text.Count('\n'), text.Count('\r')) >= PeekLines || wanted > Limits.LineLength)
            {
                var cut = text.LastIndexOfAny('\n', '\r');
                return (new string(cut < 0 ? text : text[..cut]), false);
            }
        }
    }

    /// <summary>A source over text that was peeked, which numbers its lines as this one will.</summary>
    public TextSource Replay(string text) => new(new StringReader(text), name, Limits) { Line = Line };

    /// <summary>Reads to the end, where a truncated gzip shows.</summary>
    public void SkipRest()
    {
        while (PeekChar() >= 0)
        {
            start = end;
        }
    }

    /// <summary>Refuses the current line unless the condition holds. The cause is built even if it does.</summary>
    public void Require(bool holds, string cause, long? line = null)
    {
        if (!holds)
        {
            throw Error(line ?? Line, cause);
        }
    }

    public void RequireOfFile(bool holds, string cause) => Require(holds, cause, line: 0);

    public InvalidInputException Error(string cause) => Error(Line, cause);

    public InvalidInputException Error(long line, string cause) => Phrase.Error(name, line, cause);

    public InvalidInputException FileError(string cause) => Error(0, cause);

    public InvalidInputException TooLong(long line, string thing) =>
        Error(line, $"{thing} is past the limit of {Wording.Count(Limits.LineLength, "character")}. Check the format.");

    public InvalidInputException TooDeep() =>
        Error($"nesting is past the limit of {Limits.Nesting} levels. Export the network without hierarchy.");

    private void Fill()
    {
        var kept = end - start;
        var target = kept > buffer.Length / 2 ? new char[2 * buffer.Length] : buffer;
        Array.Copy(buffer, start, target, 0, kept);
        buffer = target;
        start = 0;
        end = kept;
        while (end < buffer.Length && !ended)
        {
            var count = reader.Read(buffer.AsSpan(end));
            end += count;
            ended = count == 0;
        }
    }
}
