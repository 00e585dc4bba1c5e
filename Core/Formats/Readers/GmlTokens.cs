using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Cuts GML into brackets, words and quoted strings. Line ends mean nothing in it.</summary>
internal sealed class GmlTokens(TextSource source)
{
    private char[] text = new char[64];
    private int length;

    public enum Kind
    {
        End,
        Open,
        Close,
        Word,
        Quoted,
    }

    /// <summary>The last word, or the last string without its quotes.</summary>
    public ReadOnlySpan<char> Text => text.AsSpan(0, length);

    public Kind Next()
    {
        length = 0;
        SkipSpaceAndComments();
        if (source.PeekChar() < 0)
        {
            return Kind.End;
        }

        var first = source.TakeChar();
        if (first is '[' or ']' or '"')
        {
            return first == '"' ? ReadString()
                : first == '[' ? Kind.Open
                : Kind.Close;
        }

        Append(first);
        while (source.PeekChar() is >= 0 and not ('[' or ']' or '"') and var next && !char.IsWhiteSpace((char)next))
        {
            Append(source.TakeChar());
        }

        return Kind.Word;
    }

    private void SkipSpaceAndComments()
    {
        var inComment = false;
        while (source.PeekChar() is >= 0 and var next && (inComment || next == '#' || char.IsWhiteSpace((char)next)))
        {
            source.TakeChar();
            inComment = next == '#' || (inComment && next is not ('\n' or '\r'));
        }
    }

    private Kind ReadString()
    {
        var opened = source.Line;
        while (source.PeekChar() >= 0)
        {
            var letter = source.TakeChar();
            if (letter != '"')
            {
                Append(letter);
            }
            else if (Text is [.., '\\'] && source.PeekChar() is not ('\n' or '\r'))
            {
                // GML has no backslash escapes, but some writers use them. At a line's end the quote closes.
                text[length - 1] = letter;
            }
            else
            {
                return Kind.Quoted;
            }
        }

        throw source.Fault(opened, "a quote is never closed. Close it, or download the file again.");
    }

    private void Append(char letter)
    {
        if (length == source.Limits.LineLength)
        {
            throw source.TooLong(source.Line, "a value");
        }

        if (length == text.Length)
        {
            Array.Resize(ref text, 2 * length);
        }

        text[length++] = letter;
    }
}
