using System.Text;
using nietras.SeparatedValues;

namespace Spreaders.Core.Formats.Text;

/// <summary>Splits lines into cells, at one separator or at runs of spaces and tabs. It holds one row.</summary>
internal sealed class RowReader(TextSource source, char separator)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    private char[] text = new char[256];
    private (int Start, int Length)[] cells = new (int, int)[16];
    private int used;

    // A bit for each of the first 128 cells, set if it was in quotes.
    private UInt128 quoted;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells, with the empty ones at the end.</summary>
    public int CountWithEmpty { get; private set; }

    /// <summary>A cell without its quotes and outer spaces. Past the row's end it is empty.</summary>
    public ReadOnlySpan<char> this[int column] =>
        column < Count ? text.AsSpan(cells[column].Start, cells[column].Length) : [];

    /// <summary>Whether one of the first 128 cells was in quotes.</summary>
    public bool IsQuoted(int column) => column < 128 && (quoted >> column & 1) == 1;

    /// <summary>A code fence counts as a comment. A spreadsheet's error value, such as #N/A, does not.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() is (['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..]) and var text
        && !Numeral.StartsWithError(text);

    /// <summary>Moves to the next row that is neither blank nor a comment.</summary>
    public bool Next()
    {
        while (source.TryReadLine(out var line))
        {
            if (!IsComment(line) && Split(line))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes a line as the row, with more lines if a quote stays open. False if it is blank.</summary>
    public bool Split(ReadOnlySpan<char> line)
    {
        Clear();
        quoted = 0;

        // Files joined end to end keep their byte-order marks.
        line = line is ['\uFEFF', .. var unmarked] ? unmarked : line;
        if (separator == Spaces)
        {
            SplitAtSpaces(line.Trim());
        }
        else if (line.Contains('"') && HasQuotedCell(line))
        {
            SplitQuoted(line.ToString());
        }
        else
        {
            SplitPlain(line);
        }

        return Count > 0;
    }

    /// <summary>Splits a row of one cell again, at spaces.</summary>
    public void SplitAgainAtSpaces()
    {
        var cell = this[0].ToString();
        Clear();
        SplitAtSpaces(cell);
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    private void Clear()
    {
        used = 0;
        Count = 0;
        CountWithEmpty = 0;
    }

    private void SplitPlain(ReadOnlySpan<char> line)
    {
        while (line.IndexOf(separator) is >= 0 and var length && !IsEdgeData(line))
        {
            Add(line[..length].Trim());
            line = line[(length + 1)..];
        }

        Add(line.Trim());
    }

    private void SplitAtSpaces(ReadOnlySpan<char> line)
    {
        // After two words, a # that stands alone starts a comment. Any other may be part of a label.
        while (!line.IsEmpty && !(line is ['#'] or ['#', ' ', ..] && CountWithEmpty >= 2))
        {
            int length;
            if (line[0] == '"')
            {
                length = QuotedLength(line);
                AddQuoted(line[1..(length - 1)]);
            }
            else
            {
                length = IsEdgeData(line) ? line.Length : WordLength(line);
                Add(line[..length]);
            }

            while (length < line.Length && line[length] is ' ' or '\t')
            {
                length++;
            }

            line = line[length..];
        }
    }

    /// <summary>NetworkX ends a row with an unquoted Python dictionary.</summary>
    private bool IsEdgeData(ReadOnlySpan<char> rest) => CountWithEmpty >= 2 && rest is ['{', .., '}'];

    private static int WordLength(ReadOnlySpan<char> rest)
    {
        // NetworkX writes the nodes of a lattice as tuples, such as (0, 1).
        const int LongestTuple = 200;
        var length = rest[0] == '(' ? rest[..Math.Min(rest.Length, LongestTuple)].IndexOf(')') : 0;
        length = length > 0 && rest[..length].Contains(',') ? length : 0;
        while (length < rest.Length && rest[length] is not (' ' or '\t'))
        {
            length++;
        }

        return length;
    }

    /// <summary>The length of a quoted word, up to a quote before a space. Inner quotes are \" or "".</summary>
    private int QuotedLength(ReadOnlySpan<char> rest)
    {
        for (var at = 1; at < rest.Length; at++)
        {
            if (rest[at..] is ['\\' or '"', '"', ..] && rest[(at + 2)..].Contains('"'))
            {
                at++;
            }
            else if (rest[at..] is ['"'] or ['"', ' ' or '\t', ..])
            {
                return at + 1;
            }
        }

        throw source.Error($"the quote in {Phrase.Quote(rest)} is never closed. Close it or remove it.");
    }

    /// <summary>Whether a cell starts with a quote. One further in, as in 5" disk, is an ordinary character.</summary>
    private bool HasQuotedCell(ReadOnlySpan<char> line)
    {
        foreach (var cell in line.Split(separator))
        {
            if (line[cell].TrimStart() is ['"', ..])
            {
                return true;
            }
        }

        return false;
    }

    private void SplitQuoted(string record)
    {
        var first = source.Line;
        record = record.AsSpan().Count('"') % 2 == 0 ? record : ReadToClosingQuote(record);
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, InitialBufferLength = 1024 };
        using var reader = options.FromText(record);
        reader.MoveNext();
        var row = reader.Current;
        for (var column = 0; column < row.ColCount; column++)
        {
            // Sep pairs any two quotes, so a stray one would join cells or rows unless it is caught here.
            var cell = row[column].Span.Trim();
            if (cell is ['"', .. var inner, '"'] && EscapedQuote(inner) is not null)
            {
                AddQuoted(inner);
            }
            else
            {
                Add(cell.ContainsAny(separator, '\n') ? throw UnpairedQuote(first) : cell);
            }
        }
    }

    private string ReadToClosingQuote(string opening)
    {
        var first = source.Line;
        var record = new StringBuilder(opening);
        while (record.Length <= source.Limits.LineLength && source.TryReadLine(out var line))
        {
            record.Append('\n').Append(line);
            if (line.Count('"') % 2 == 1)
            {
                return record.ToString();
            }
        }

        throw UnpairedQuote(first);
    }

    private InvalidInputException UnpairedQuote(long line) =>
        source.Error(line, "a quote is not closed. Put the whole cell in quotes and double each quote inside it.");

    /// <summary>How the quotes inside a quoted cell are spelled: doubled, or after a backslash. Null if bare.</summary>
    private static string? EscapedQuote(ReadOnlySpan<char> inner) =>
        inner.Count('"') == 2 * inner.Count("\"\"") ? "\"\""
        : inner.Count('"') == inner.Count("\\\"") ? "\\\""
        : null;

    private void AddQuoted(ReadOnlySpan<char> inner)
    {
        quoted |= CountWithEmpty < 128 ? UInt128.One << CountWithEmpty : 0;
        var escaped = inner.Contains('"') ? EscapedQuote(inner) : null;
        Add(escaped is null ? inner : inner.ToString().Replace(escaped, "\"", StringComparison.Ordinal));
    }

    private void Add(ReadOnlySpan<char> cell)
    {
        if (used + cell.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (used + cell.Length));
        }

        if (CountWithEmpty == cells.Length)
        {
            Array.Resize(ref cells, 2 * cells.Length);
        }

        cell.CopyTo(text.AsSpan(used));
        cells[CountWithEmpty++] = (used, cell.Length);
        used += cell.Length;
        Count = cell.IsEmpty ? Count : CountWithEmpty;
    }
}
