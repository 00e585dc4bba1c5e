using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Divides the sample of an edge list into titles, a header and the rows of edges.</summary>
/// <param name="Titles">The rows above the table.</param>
/// <param name="Header">The names of the columns, if there are any.</param>
/// <param name="Body">The rows below.</param>
internal sealed record TableHeading(SampleRow[] Titles, SampleRow? Header, SampleRow[] Body)
{
    public const int MostTitles = 10;

    /// <summary>The last line that holds no edge.</summary>
    public long LastLine => Math.Max(Header?.Line ?? 0, Titles.LastOrDefault()?.Line ?? 0);

    public static TableHeading Find(TextSource source, TableSample sample, Preamble preamble, ColumnRequest? request)
    {
        var rows = sample.Rows;
        var titles = 0;
        for (var at = 0; at < Math.Min(rows.Length, MostTitles + 1); at++)
        {
            var row = rows[at];
            var below = rows[(at + 1)..];
            var isNamed = request is { HasNames: true }
                ? request.Find(row.Cells) is not null
                : NamesEnds(row, rows[..at]);
            if (row.Count >= 2 && (isNamed || (request is not { HasNames: true } && titles == at && Heads(row, below))))
            {
                // A title in two words can pass for a header, but not above a row that surely is one.
                if (isNamed || below is not [var next, ..] || !NamesEnds(next, [row]))
                {
                    return new(rows[..at], row, below);
                }
            }

            if (row.Count == 0 || row.StartsWithTwoNumbers)
            {
                break;
            }

            titles += titles == at && IsTitle(row, below) ? 1 : 0;
        }

        return new(rows[..titles], CommentedHeader(source, sample, preamble, request), rows[titles..]);
    }

    /// <summary>Whether either of a row's first two cells is a cell of any of the other rows.</summary>
    public static bool Recurs(SampleRow row, SampleRow[] others) =>
        others.Any(other => other.Cells.Take(4).Any(cell => cell == row[0] || cell == row[1]));

    /// <summary>Right below rows that look like edges, "head tail" is one more edge.</summary>
    private static bool NamesEnds(SampleRow row, SampleRow[] above) =>
        ColumnNames.NameEnds(row.Cells)
        && above.Where(other => other.Count == row.Count).ToArray() is var alike
        && !Recurs(row, alike)
        && (alike.Length < 2 || row.Line > above[^1].Line + 1);

    private static bool Heads(SampleRow row, SampleRow[] below)
    {
        if (below.Length == 0)
        {
            return false;
        }

        // pandas leaves its index unnamed, and numbers columns that have no names.
        if (row[0] == "" && row.Count > 2 && below[0][0] != "")
        {
            return row[1] == "0" || !row.Cells.Any(SampleRow.IsNumber);
        }

        if (row.Cells.Index().All(cell => Numeral.Natural(cell.Item) == cell.Index))
        {
            return below.Length > 1 && below.All(other => SampleRow.IsText(other[0]) && SampleRow.IsText(other[1]));
        }

        if (row.Cells.Any(SampleRow.IsNumber) || ColumnProfile.IsForeign(row[0]) || Recurs(row, below))
        {
            return false;
        }

        var names = row.Cells.Where(cell => cell != "").ToArray();
        var namesNumbers = Enumerable
            .Range(0, Math.Min(row.Count, 100))
            .Any(column => SampleRow.IsText(row[column]) && (IsNumeric(below, column) || HeadsDates(column)));
        var namesNodes = names.Count(ColumnNames.IsNodeWord) >= 2 || ColumnNames.NodePairs(names) is [_, ..];

        // Rows such as "n1 n2" and "i j" are edges where the other labels are of the same make.
        var stem = ColumnNames.Stem(names[0]);
        var isLikeLabels = below
            .Take(100)
            .Any(other =>
                other
                    .Cells.Take(2)
                    .Any(cell => ColumnNames.Stem(cell) == stem || (names[0].Length == 1 && cell.Length == 1))
            );
        var isKnown = names.Any(ColumnNames.IsNodeWord) || names.Contains("i") || names.Contains("u");
        return (namesNumbers && (Math.Abs(row.Count - SampleRow.UsualCount(below)) <= 1 || namesNodes))
            || (namesNodes && isKnown && !isLikeLabels);

        bool HeadsDates(int column) =>
            !row[column].Any(char.IsDigit)
            && below.All(other => other[column] is [>= '0' and <= '9', ..] && ColumnProfile.IsForeign(other[column]));
    }

    private static bool IsTitle(SampleRow row, SampleRow[] below)
    {
        if (below.Length == 0)
        {
            return false;
        }

        var width = SampleRow.UsualCount(below);
        var standsApart = below[0].Line > row.Line + 1 && !Recurs(row, below);
        var isTextAboveNumbers = SampleRow.IsText(row[0]) && IsNumeric(below, 0) && IsNumeric(below, 1);
        var lacksPartner = row.Width == 2 && below.Any(other => other.Cells.Contains(row[0]));
        return (row.Count == 1 && !lacksPartner)
            || (row.Count != width && (standsApart || isTextAboveNumbers))
            || (isTextAboveNumbers && standsApart);
    }

    /// <summary>A footer or a few missing values do not make a column of numbers one of text.</summary>
    private static bool IsNumeric(SampleRow[] rows, int column) =>
        rows.Count(row => SampleRow.IsNumber(row[column])) is > 0 and var numbers
        && 10 * rows.Count(row => SampleRow.IsText(row[column])) <= numbers;

    /// <summary>SNAP, Netzschleuder and NumPy put the header in a comment.</summary>
    private static SampleRow? CommentedHeader(
        TextSource source,
        TableSample sample,
        Preamble preamble,
        ColumnRequest? request
    )
    {
        if (preamble.LastComment is not var (text, line))
        {
            return null;
        }

        // In "#,from,to" the mark is the name of a column.
        var names = text.TrimStart('#', '%', '/').TrimStart(' ');
        var width = SampleRow.UsualCount(sample.Rows);
        return new[] { sample.Separator, RowReader.Spaces, ',' }
            .SelectMany(mark => TableSample.Take(source.Replay(names), mark, 1).Rows)
            .Where(row => row.Count == width || (row.Count > width && sample.Separator == ',' && text.Contains(',')))
            .Where(row => !row.Cells.Any(SampleRow.IsNumber))
            .Where(row =>
                request is { HasNames: true } ? request.Find(row.Cells) is not null : IsPlainHeader(row.Cells)
            )
            .Select(row => row with { Line = line })
            .FirstOrDefault();
    }

    /// <summary>"from Paris to Lyon" names both ends too, but as prose does, with a word between them.</summary>
    private static bool IsPlainHeader(string[] names) =>
        ColumnNames.NodePairs(names) is [var (from, to, _), ..]
            ? Math.Abs(to - from) == 1
            : names is [_, _, var third, ..] && ColumnNames.IsWeight(third);
}
