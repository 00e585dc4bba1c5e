using System.Text;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>A table's first rows and every n-th after them, since the top of a sorted file shows few ids.</summary>
internal sealed class SystematicSample(SampleRow[] first)
{
    /// <summary>The characters that are held in memory for sampling before the columns are chosen.</summary>
    private const int AheadLength = 1 << 22;

    private List<SampleRow> later = [];
    private long step;

    public SampleRow[] Rows => [.. first, .. later];

    /// <summary>From this line on, the next row that streams by is wanted.</summary>
    public long NextLine { get; private set; } = long.MaxValue;

    /// <summary>Whether rows have come from beyond the look ahead.</summary>
    public bool HasGrown { get; private set; }

    /// <summary>Adds rows from as far as can be held in memory, and takes nothing from the source.</summary>
    public void LookAhead(TextSource source, char separator)
    {
        var (text, isWhole) = source.Peek(AheadLength);
        step = 1 + Math.Max(text.AsSpan().Count('\n'), text.AsSpan().Count('\r')) / TableSample.MostRows;
        var ahead = source.Replay(text);
        var picked = new StringBuilder();
        while (first.Length > 0 && ahead.TryReadLine(out var line))
        {
            if (ahead.Line > first[^1].Line && ahead.Line % step == 0 && line.Count('"') % 2 == 0)
            {
                picked.Append(line).Append('\n');
            }
        }

        later = [.. TableSample.Take(source.Replay(picked.ToString()), separator, length: AheadLength).Rows];
        NextLine = isWhole ? long.MaxValue : ahead.Line + step;
    }

    /// <summary>Keeps a row that streams by. A full sample drops every other row and doubles its step.</summary>
    public void Add(RowReader row, long line)
    {
        if (later.Count >= TableSample.MostRows)
        {
            later = [.. later.Where((_, at) => at % 2 == 0)];
            step = 2 * step;
        }

        later.Add(SampleRow.Of(row, line));
        NextLine = line + step;
        HasGrown = true;
    }
}
