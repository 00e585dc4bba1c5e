using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>One column of a table of scores, filled cell by cell.</summary>
internal sealed partial class ScoreColumn(string name, int nodes)
{
    private (string Text, long Line)? comma;
    private (string Text, long Line)? point;
    private bool isSurelyDecimal;
    private bool hasWholeNumbers;

    public string Name => name;

    /// <summary>By node, and NaN where there is no score.</summary>
    public double[] Scores { get; } = [.. Enumerable.Repeat(double.NaN, nodes)];

    public List<(int Node, string Text, long Line)> BadCells { get; } = [];

    public bool HasNumbers => hasWholeNumbers || comma is not null || point is not null;

    public void Add(int node, ReadOnlySpan<char> cell, long line, bool isRepeat)
    {
        var value = Numeral.Real(cell) ?? double.NaN;

        // Of two rows that disagree, neither can be preferred.
        Scores[node] = isRepeat && Scores[node] != value ? double.NaN : value;
        if (double.IsNaN(value))
        {
            BadCells.Add((node, cell.ToString(), line));
        }
        else if (cell.ContainsAny(',', '.'))
        {
            ref var first = ref cell.Contains(',') ? ref comma : ref point;
            first ??= (cell.ToString(), line);
            isSurelyDecimal = isSurelyDecimal || !Grouped().IsMatch(cell);
        }
        else
        {
            hasWholeNumbers = true;
        }
    }

    /// <summary>Refuses a column whose order depends on whether a mark groups thousands.</summary>
    public void RequireClearMarks(TextSource source, bool expectsComma)
    {
        var suspect = comma ?? (expectsComma ? point : null);
        var isUnclear = (comma is not null && point is not null) || (hasWholeNumbers && !isSurelyDecimal);
        if (isUnclear && suspect is var (text, line))
        {
            throw source.Fault(
                line,
                $"the mark in {Phrase.Quote(text)}, column {Phrase.Quote(name)}, could be a decimal mark or group "
                    + "thousands. Write the column with decimal points, commas between columns and no grouping."
            );
        }
    }

    [GeneratedRegex(@"\A[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Grouped();
}
