using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Divides the sample of an edge list into titles, a header and the rows of edges.</summary>
/// <param name="Titles">The rows above the table.</param>
/// <param name="Header">The names of the columns, if there are any.</param>
/// <param name="Body">The rows below.</param>
internal sealed record TableHeading(SampleRow[] Titles, SampleRow? Header, SampleRow[] Body)
{
    /// <summary>So many columns or rows are evidence enough, which keeps a very wide table quick.</summary>
    private const int MostExamined = 100;

    /// <summary>The nodes are nearly always among a row's first few cells.</summary>
    private const int LeadingCells = 4;

    private const int NumbersPerStrayWord = 10;

    public const int MostTitles = 10;

    /// <summary>The last line that holds no edge.</summary>
    public long LastLine => Math.Max(Header?.Line ?? 0, Titles.LastOrDefault()?.Line ?? 0);

    public int FewestCells => Body.Select(row => row.Count).DefaultIfEmpty().Min();

    public static TableHeading Find(NetworkImport import, TableSample sample, Preamble preamble)
    {
        var named = import.RequestedColumns is { HasNames: true } request ? request : null;
        var rows = sample.Rows;
        var titles = 0;
        for (var at = 0; at < Math.Min(rows.Length, MostTitles + 1); at++)
        {
            var row = rows[at];
            var below = rows[(at + 1)..];
            var isNamed = named is null ? NamesEnds(row, rows[..at]) : named.Find(row.Cells) is not null;

            // A title in two words can pass for a header, but not above a row that surely is one.
            var mayBeGuessed = named is null && titles == at && below is [var next, ..] && !NamesEnds(next, [row]);
            if (row.Count >= 2 && (isNamed || (mayBeGuessed && LooksLikeHeader(row, below))))
            {
                return new(rows[..at], row, below);
            }

            if (row.Count == 0 || row.StartsWithTwoNumbers)
            {
                break;
            }

            titles += titles == at && below.Length > 0 && IsTitle(row, below) ? 1 : 0;
        }

        return new(rows[..titles], CommentedHeader(import.Source, sample, preamble, named), rows[titles..]);
    }

    /// <summary>Whether either of a row's first two cells is a cell of any of the other rows.</summary>
    public static bool Recurs(SampleRow row, SampleRow[] others) =>
        others.Any(other => other.Cells.Take(LeadingCells).Any(cell => cell == row[0] || cell == row[1]));

    /// <summary>Whether a row names both ends. Right below rows of its width, "head tail" is one more edge.</summary>
    private static bool NamesEnds(SampleRow row, SampleRow[] above)
    {
        var alike = Array.FindAll(above, other => other.Count == row.Count);
        var standsOut = alike.Length < 2 || row.Line > above[^1].Line + 1;
        return standsOut && ColumnNames.NameEnds(row.Cells) && !Recurs(row, alike);
    }

    private static bool LooksLikeHeader(SampleRow row, SampleRow[] below)
    {
        // pandas leaves its index unnamed, and numbers columns that have no names.
        if (row[0] == "" && row.Count > 2 && below[0][0] != "")
        {
            return row[1] == "0" || !row.Cells.Any(SampleRow.IsNumber);
        }

        if (row.Cells.Index().All(cell => Numeral.Natural(cell.Item) == cell.Index))
        {
            return below.Length > 1 && below.All(other => SampleRow.IsText(other[0]) && SampleRow.IsText(other[1]));
        }

        if (row.Cells.Any(SampleRow.IsNumber) || ColumnProfile.IsDateOrArrow(row[0]) || Recurs(row, below))
        {
            return false;
        }

        var names = row.Cells.Where(cell => cell != "").ToArray();
        var namesNumbers = Enumerable
            .Range(0, Math.Min(row.Count, MostExamined))
            .Any(column => SampleRow.IsText(row[column]) && (IsNumeric(below, column) || HeadsDates(column)));
        var namesNodes = names.Count(ColumnNames.IsNodeWord) >= 2 || ColumnNames.NodePairs(names) is [_, ..];

        // Rows such as "n1 n2" and "i j" are edges where the other labels are of the same make.
        var stem = ColumnNames.Stem(names[0]);
        var labels = below.Take(MostExamined).SelectMany(other => other.Cells.Take(2));
        var isLikeLabels = labels.Any(id => ColumnNames.Stem(id) == stem || (names[0].Length == 1 && id.Length == 1));
        var isKnown = names.Any(ColumnNames.IsNodeWord) || names.Contains("i") || names.Contains("u");
        return (namesNumbers && (Math.Abs(row.Count - SampleRow.UsualCount(below)) <= 1 || namesNodes))
            || (namesNodes && isKnown && !isLikeLabels);

        bool HeadsDates(int column) =>
            !row[column].Any(char.IsDigit)
            && below.All(at => at[column] is [>= '0' and <= '9', ..] && ColumnProfile.IsDateOrArrow(at[column]));
    }

    private static bool IsTitle(SampleRow row, SampleRow[] below)
    {
        var width = SampleRow.UsualCount(below);
        var standsApart = below[0].Line > row.Line + 1 && !Recurs(row, below);
        var isTextAboveNumbers = SampleRow.IsText(row[0]) && IsNumeric(below, 0) && IsNumeric(below, 1);
        var lacksPartner = row.Width == 2 && below.Any(other => other.Cells.Contains(row[0]));
        return (row.Count == 1 && !lacksPartner)
            || (row.Count != width && (standsApart || isTextAboveNumbers))
            || (isTextAboveNumbers && standsApart);
    }

    /// <summary>A footer or a few missing values do not make a column of numbers one of text.</summary>
    private static bool IsNumeric(SampleRow[] rows, int column)
    {
        var numbers = rows.Count(row => SampleRow.IsNumber(row[column]));
        return numbers > 0 && NumbersPerStrayWord * rows.Count(row => SampleRow.IsText(row[column])) <= numbers;
    }

    /// <summary>SNAP, Netzschleuder and NumPy put the header in a comment.</summary>
    private static SampleRow? CommentedHeader(TextSource source, TableSample sample, Preamble top, ColumnRequest? named)
    {
        if (top.LastComment is not var (text, line))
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
            .Where(row => named is null ? IsPlainHeader(row.Cells) : named.Find(row.Cells) is not null)
            .Select(row => row with { Line = line })
            .FirstOrDefault();
    }

    /// <summary>The names of the ends must be adjacent, or the comment "from Paris to Lyon" would pass.</summary>
    private static bool IsPlainHeader(string[] names) =>
        ColumnNames.NodePairs(names) is [var (from, to, _), ..]
            ? Math.Abs(to - from) == 1
            : names is [_, _, var third, ..] && ColumnNames.IsWeight(third);
}
