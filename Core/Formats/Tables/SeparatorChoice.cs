using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Finds what separates a table's cells. Labels may hold any of the other candidates.</summary>
internal static class SeparatorChoice
{
    public static char Choose(NetworkImport import)
    {
        var spaced = TableSample.Take(import.Source, RowReader.Spaces, TableSample.RowsPerSeparator).Rows;
        var fitting = "\t;,|"
            .Select(mark => TableSample.Take(import.Source, mark, TableSample.RowsPerSeparator))
            .Where(sample => Divides(sample.Rows, spaced) && !SpacesFitBetter(sample, spaced))
            .ToArray();
        var marks = fitting.Select(sample => sample.Separator).ToArray();
        if (marks is [] or ['\t', ..])
        {
            return marks.FirstOrDefault(RowReader.Spaces);
        }

        var ranked = fitting.OrderByDescending(Regularity).ThenBy(sample => LabelsHold(sample, marks)).ToArray();
        if (ranked is [var best, var next, ..] && Regularity(best) == Regularity(next) && LabelsHold(best, marks))
        {
            import.Doubt(
                $"The rows could also be split by {next.SeparatorName}; "
                    + $"for that, start the file with the line sep={next.Separator}"
            );
        }

        return ranked[0].Separator;
    }

    /// <summary>Whether a mark splits every row below the titles, or most rows where spaces split unevenly.</summary>
    private static bool Divides(SampleRow[] rows, SampleRow[] spaced)
    {
        var split = rows.Any(row => row.Count >= 2) ? rows.Count(row => row.Width >= 2) : 0;
        var titles = rows.TakeWhile(row => row.Width == 1).Count();
        var isSolid =
            split == rows.Length - titles
            && titles <= TableHeading.MostTitles
            && !spaced.Take(titles).Any(row => row.StartsWithTwoNumbers);
        return split > 0 && (IsEven(spaced) ? isSolid && 2 * split > rows.Length : isSolid || 2 * split >= rows.Length);
    }

    /// <summary>Whether the mark only occurs after the nodes, as a decimal comma does, or only pads columns.</summary>
    private static bool SpacesFitBetter(TableSample sample, SampleRow[] spaced)
    {
        var mark = sample.Separator;
        if (mark == '\t')
        {
            var body = sample.Rows[(sample.Rows.Length / 2)..];
            return body.All(row => row[0].Split(' ') is { Length: > 1 } words && words.All(SampleRow.IsNumber))
                || (IsEven(spaced) && sample.Rows.Any(row => row[1] == "" && row.Count > 2) && spaced[^1].Count == 2);
        }

        return spaced[(spaced.Length / 2)..].All(row => row.Count > 0 && HasFreeEnds(row) && HasDataAfterEnds(row))
            && spaced.Any(row => row.Count >= 2 && HasFreeEnds(row) && row.Cells.Any(cell => cell.Contains(mark)));

        // The mark may stand inside a label that is a tuple, such as (0,1).
        bool HasFreeEnds(SampleRow row) =>
            row.Cells.Take(2).All(word => !word.Contains(mark) || (word is ['(', .., ')'] && word.Count('(') == 1));

        static bool HasDataAfterEnds(SampleRow row) =>
            row.StartsWithTwoNumbers
            || row.Cells.Skip(2).All(cell => cell is ['{', ..] or ['(', .., ')'] || SampleRow.IsNumber(cell));
    }

    private static bool IsEven(SampleRow[] rows) => rows.All(row => row.Count >= 2 && row.Count == rows[0].Count);

    private static int Regularity(TableSample sample)
    {
        var usual = SampleRow.UsualCount(sample.Rows.Where(row => row.Count >= 2));
        return sample.Rows.Count(row => row.Count == usual || row.StartsWithTwoNumbers);
    }

    private static bool LabelsHold(TableSample sample, char[] marks) =>
        sample.Rows[^1].Cells.Take(2).Any(cell => cell.AsSpan().ContainsAny(marks));
}
