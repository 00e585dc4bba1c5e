using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Which columns of an edge list hold the nodes, counted from 0, and the names of all columns.</summary>
internal sealed record EdgeColumns(int From, int To, string[] Names, bool AreContacts = false)
{
    private const string Otherwise = "For the first two columns, use --columns 1,2.";

    public int Weight => Array.FindIndex(Names, ColumnNames.IsWeight) is var at && at != From && at != To ? at : -1;

    public int Type => Array.FindIndex(Names, ColumnNames.IsType);

    public static EdgeColumns Choose(Reading reading, TableHeading heading, string? format, ColumnRequest? request)
    {
        var (header, rows) = (heading.Header, heading.Body);
        string[] names =
            header is null ? []
            : HasRowNames(header, rows) ? ["", .. header.Cells]
            : header.Cells;
        if (request is not null)
        {
            return request.Find(names) is var (from, to) && from != to
                ? new(from, to, names, format == FormatName.Contacts)
                : throw reading.Source.Fault(
                    rows.FirstOrDefault()?.Line ?? 0,
                    $"no header has the two columns {Phrase.Quote(request.First)} and "
                        + $"{Phrase.Quote(request.Second)}. Check --columns, or give numbers."
                );
        }

        if (header is not null)
        {
            if (!header.StartsWithQuote && header[0] != "" && SampleRow.UsualCount(rows) == header.Count + 1)
            {
                reading.Remark(
                    "The header is one name short. "
                        + (
                            names.Length > header.Count
                                ? $"The first column was taken for row numbers. {Otherwise}"
                                : "If the first column holds row numbers, use --columns 2,3."
                        )
                );
            }

            return Named(reading, header.Line, names, rows) with
            {
                AreContacts = format == FormatName.Contacts,
            };
        }

        if (format is not null)
        {
            return format == FormatName.Contacts ? new(1, 2, [], AreContacts: true) : new(0, 1, []);
        }

        return Unnamed(reading, rows);
    }

    /// <summary>The columns as the summary gives them.</summary>
    public string Describe()
    {
        var named =
            Math.Max(From, To) < Names.Length ? $" ({Phrase.Quote(Names[From])}, {Phrase.Quote(Names[To])})" : "";
        return $"columns {From + 1} and {To + 1}{named}";
    }

    /// <summary>R's write.table, and pandas with spaces, name every column but the one of row numbers.</summary>
    private static bool HasRowNames(SampleRow header, SampleRow[] rows) =>
        rows.Length > 0
        && header[0] != ""
        && rows.Max(row => row.Count) == header.Count + 1
        && rows.DistinctBy(row => row[0]).Count() == rows.Length
        && (
            (header.StartsWithQuote && rows.All(row => row.StartsWithQuote && row.Count > header.Count))
            || (rows.Length > 1 && UnnamedColumns.StartWithCounter(rows))
        );

    private static EdgeColumns Named(Reading reading, long line, string[] names, SampleRow[] rows)
    {
        var pairs = ColumnNames.NodePairs(names);
        if (pairs is [var (from, to), ..])
        {
            if (pairs.FirstOrDefault(pair => pair.From < from) is ( >= 0, > 0) other)
            {
                reading.Remark(
                    $"{Phrase.Quote(names[other.From])} and {Phrase.Quote(names[other.To])} could also "
                        + $"be the nodes; for them, use --columns {other.From + 1},{other.To + 1}."
                );
            }

            return new(from, to, names);
        }

        if (ColumnNames.AreOfNodeTable(names))
        {
            throw reading.Source.Fault(
                line,
                "this is a table of nodes, not of edges. Give the file of edges, or use --columns."
            );
        }

        var free = Enumerable.Range(0, names.Length).Where(column => !ColumnNames.IsAttribute(names[column])).ToArray();
        return free switch
        {
            [0, 1, 2, ..] => Unnamed(reading, rows) with { Names = names },
            [var first, var second, ..] => new(first, second, names),
            _ => new(0, 1, names),
        };
    }

    private static EdgeColumns Unnamed(Reading reading, SampleRow[] rows)
    {
        var margin = rows.Length < 2 ? 0 : rows.Min(row => row.Cells.TakeWhile(cell => cell == "").Count());
        if (margin > 0)
        {
            return new(margin, margin + 1, []);
        }

        var isCounted = UnnamedColumns.StartWithCounter(rows);
        if (!isCounted && UnnamedColumns.StartWithTime(rows))
        {
            reading.Remark($"The first column was taken for times. {Otherwise}");
            return new(1, 2, [], AreContacts: true);
        }

        if (UnnamedColumns.StartWithTwoDates(rows))
        {
            reading.Remark($"The first two columns were taken for times. {Otherwise}");
            return new(2, 3, [], AreContacts: true);
        }

        if (UnnamedColumns.HaveRelationBetween(rows))
        {
            reading.Remark($"The second column was taken for the kind of link. {Otherwise}");
            return new(0, 2, []);
        }

        var laterMatch = rows.Length > 0 && UnnamedColumns.SecondAndThirdMatch(rows);
        if (
            laterMatch
            && (SampleRow.IsText(rows[0][1]) ? SampleRow.IsNumber(rows[0][0]) : isCounted && IsLoopless(rows))
        )
        {
            reading.Remark($"The first column was taken for row numbers or times. {Otherwise}");
            return new(1, 2, []);
        }

        if (laterMatch || (isCounted && rows.Length > 2 && rows.All(row => Numeral.Whole(row[2]) is not null)))
        {
            reading.Remark("The first column may hold times or row numbers; if so, use --columns 2,3.");
        }

        return new(0, 1, []);
    }

    /// <summary>In a long weighted tree that is listed node by node, some weight equals the id beside it.</summary>
    private static bool IsLoopless(SampleRow[] rows) => rows.Length >= 20 && rows.All(row => row[1] != row[2]);
}
