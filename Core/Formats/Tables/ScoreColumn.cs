using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>One column of a table of scores, filled cell by cell.</summary>
internal sealed class ScoreColumn(string name, int nodes)
{
    private readonly DecimalMarks marks = new();

    public string Name => name;

    /// <summary>By node, and NaN where there is no score.</summary>
    public double[] Scores { get; } = [.. Enumerable.Repeat(double.NaN, nodes)];

    public List<(int Node, string Text, long Line)> BadCells { get; } = [];

    public bool HasNumbers => marks.HasWholeNumbers || (marks.FirstWithComma ?? marks.FirstWithPoint) is not null;

    public void Add(int node, ReadOnlySpan<char> cell, long line, bool isRepeat)
    {
        var value = Numeral.Real(cell) ?? double.NaN;

        // Of two rows that disagree, neither can be preferred.
        Scores[node] = isRepeat && Scores[node] != value ? double.NaN : value;
        if (double.IsNaN(value))
        {
            BadCells.Add((node, cell.ToString(), line));
        }
        else
        {
            marks.Add(cell, line);
        }
    }

    /// <summary>Refuses a column whose order depends on whether a mark groups thousands.</summary>
    public void RequireClearMarks(TextSource source, bool expectsComma)
    {
        var suspect = marks.FirstWithComma ?? (expectsComma ? marks.FirstWithPoint : null);
        var isUnclear = marks.AreMixed || (marks.HasWholeNumbers && !marks.AreSurelyDecimal);
        if (isUnclear && suspect is var (text, line))
        {
            throw source.Error(
                line,
                $"the mark in {Phrase.Quote(text)}, column {Phrase.Quote(name)}, could be a decimal mark or group "
                    + "thousands. Write the column with decimal points, commas between columns and no grouping."
            );
        }
    }
}
