using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Containers;

/// <summary>Makes a sheet a plain table: skips captions and footnotes, and fills a pivot table's blanks.</summary>
/// <remarks>Rows keep their numbers, since one that is skipped is left blank.</remarks>
internal sealed class SheetLayout
{
    /// <summary>The layout is judged from this many rows, so that the rest can stream.</summary>
    private const int RowsSampled = 5000;

    /// <summary>A cell of this many words is taken for a sentence rather than a label.</summary>
    private const int WordsOfProse = 6;

    private int notes;
    private bool hasRowsBelow;
    private bool hasProseBelow;
    private (int Row, string Text)? firstNote;

    // In a pivot table, the column that labels only the first row of each group. Otherwise -1.
    private int groupColumn = -1;
    private bool hasUnnamedValues;

    /// <summary>What was done to the rows so far.</summary>
    public IEnumerable<(string Text, bool IsDoubt)> Remarks()
    {
        if (firstNote is var (row, text))
        {
            // Lone cells below the table could be nodes, unless they come with a sentence.
            var skipped =
                $"Skipped {Wording.Count(notes, "row")} of one cell as captions or footnotes, "
                + $"first {Phrase.Quote(text)} in row {row}.";
            yield return hasRowsBelow && !hasProseBelow
                ? ($"{skipped} If those below the table are nodes, remove the blank row above them.", true)
                : (skipped, false);
        }

        if (groupColumn >= 0)
        {
            var filled =
                $"The sheet is laid out as a pivot table, so a blank in column {groupColumn + 1} repeats the "
                + $"label above it{(hasUnnamedValues ? ", and its values are weights" : "")}. "
                + "If a blank means no partner, save the sheet as CSV.";
            yield return (filled, true);
        }
    }

    public IEnumerable<string[]> Tidy(IEnumerable<string[]> sheet)
    {
        using var rows = sheet.GetEnumerator();
        var sample = new List<string[]>();
        while (sample.Count < RowsSampled && rows.MoveNext())
        {
            sample.Add(rows.Current);
        }

        var top = sample.FindIndex(row => Filled(row) > 1);
        var left = top < 0 ? 0 : DetectPivot([.. sample.Where(row => Filled(row) > 1)], hasCaption: top > 0);
        var isOutside = true;
        var group = "";
        for (var at = 0; at < sample.Count || rows.MoveNext(); at++)
        {
            var row = at < sample.Count ? sample[at] : rows.Current;
            var filled = Filled(row);
            isOutside = top >= 0 && (filled == 0 || (filled == 1 && isOutside));
            if (isOutside && filled == 1)
            {
                var note = row.First(cell => cell != "");
                firstNote ??= (at + 1, note);
                notes++;
                hasRowsBelow |= at > top;
                hasProseBelow |= at > top && note.Split(' ').Length >= WordsOfProse;
            }

            if (!isOutside && groupColumn >= 0)
            {
                group = row[groupColumn] == "" ? group : row[groupColumn];
                row[groupColumn] = group;
            }

            // A pivot table with no header gets one, in the row above it, so that its values are read as weights.
            string[] kept = isOutside ? [] : row;
            var isHeader = hasUnnamedValues && at == top - 1;
            yield return isHeader ? [.. Enumerable.Repeat("", left), "from", "to", "weight"] : kept;
        }
    }

    private static int Filled(string[] row) => row.Count(cell => cell != "");

    /// <summary>Decides whether the rows are a pivot table, and returns their first column in either case.</summary>
    private int DetectPivot(string[][] table, bool hasCaption)
    {
        var left = table.Min(row => Array.FindIndex(row, cell => cell != ""));
        string Cell(string[] row, int column) => row.ElementAtOrDefault(left + column) ?? "";
        string[] heads = [.. table.Select(row => Cell(row, 0)).Where(cell => cell != "")];

        // In a line list a blank is an unknown infector. Its cases stand once each, but a pivot's partners recur.
        var partnersRecur = 2 * table.DistinctBy(row => Cell(row, 1)).Count() <= table.Length + 2;
        var headsStandOnce = 2 * heads.Length <= table.Length + 1 && heads.Distinct().Count() == heads.Length;
        var startsWithHead =
            Cell(table[0], 0) != ""
            && (Numeral.Real(Cell(table[0], 2)) is not null || Cell(table.ElementAtOrDefault(1) ?? [], 0) != "");
        if (heads.Length < table.Length && startsWithHead && headsStandOnce && partnersRecur)
        {
            groupColumn = left;
            hasUnnamedValues =
                hasCaption && table.All(row => Numeral.Real(Cell(row, 2)) is not null && Cell(row, 3) == "");
        }

        return left;
    }
}
