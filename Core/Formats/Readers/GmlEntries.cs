using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Cuts GML into entries: a key, then a word, a quoted string or a list in brackets.</summary>
internal sealed class GmlEntries(TextSource source)
{
    private const int End = -1;

    private char[] text = new char[64];
    private int length;

    /// <summary>Whether the last entry opens a list, which the caller must read or skip.</summary>
    public bool IsList { get; private set; }

    /// <summary>The last entry's word, or its string without the quotes.</summary>
    public ReadOnlySpan<char> Value => text.AsSpan(0, length);

    /// <summary>Reads an entry and returns its key, or null where the list ends. The file is at depth 0.</summary>
    public string? Next(int depth)
    {
        var start = ReadToken();
        if (start == (depth == 0 ? End : ']'))
        {
            return null;
        }

        var key = start switch
        {
            End => throw source.Error("the file ends before a [ is closed. Download it again."),
            '[' or ']' or '"' =>
                throw source.Error("expected a GML key, not a bracket or a string. Check the brackets and quotes."),
            _ => Value.ToString().ToLowerInvariant(),
        };
        start = ReadToken();
        IsList = start == '[';
        return start is not (End or ']')
            ? key
            : throw source.Error($"the key {Phrase.Quote(key)} has no value. Check that the file is whole.");
    }

    /// <summary>Skips the list that the last entry opened, if it did. That entry stood at the given depth.</summary>
    public void SkipList(int depth)
    {
        if (IsList && depth >= source.Limits.Nesting)
        {
            throw source.TooDeep();
        }

        // Next overwrites IsList, so it is read once.
        var hasEntries = IsList;
        while (hasEntries && Next(depth + 1) is not null)
        {
            SkipList(depth + 1);
        }
    }

    /// <summary>Reads a bracket, a word or a string, and returns its first character or <see cref="End"/>.</summary>
    private int ReadToken()
    {
        length = 0;
        var first = source.PeekChar();
        for (var inComment = false; first != End && (inComment || first == '#' || char.IsWhiteSpace((char)first));)
        {
            inComment = first == '#' || (inComment && first is not ('\n' or '\r'));
            source.TakeChar();
            first = source.PeekChar();
        }

        if (first == '"')
        {
            ReadString();
        }
        else if (first is '[' or ']')
        {
            source.TakeChar();
        }

        for (var next = first; IsInWord(next); next = source.PeekChar())
        {
            Append(source.TakeChar());
        }

        return first;
    }

    private static bool IsInWord(int next) => next is not (End or '[' or ']' or '"') && !char.IsWhiteSpace((char)next);

    private void ReadString()
    {
        var opened = source.Line;
        source.TakeChar();
        while (source.PeekChar() != End)
        {
            var letter = source.TakeChar();
            if (letter != '"')
            {
                Append(letter);
            }
            else if (Value is [.., '\\'] && source.PeekChar() is not ('\n' or '\r'))
            {
                // GML has no backslash escapes, but some writers use them. At a line's end the quote closes.
                text[length - 1] = letter;
            }
            else
            {
                return;
            }
        }

        throw source.Error(opened, "a quote is never closed. Close it, or download the file again.");
    }

    private void Append(char letter)
    {
        if (length == text.Length)
        {
            Array.Resize(ref text, 2 * length);
        }

        text[length] = length < source.Limits.LineLength ? letter : throw source.TooLong(source.Line, "a value");
        length++;
    }
}
