using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Which columns of an edge list hold the nodes, counted from 0, and the names of all columns.</summary>
internal sealed record EdgeColumns(int From, int To, string[] Names, bool AreContacts = false)
{
    /// <summary>The choice to review after the last row. Null if there was nothing to choose.</summary>
    public NodeChoice? Choice { get; init; }

    /// <summary>The column of nodes that stands further left.</summary>
    public int First => Math.Min(From, To);

    public int Last => Math.Max(From, To);

    public int Type => Array.FindIndex(Names, ColumnNames.IsType);

    public static EdgeColumns Choose(NetworkImport import, TableSample sample, TableHeading heading, string? format)
    {
        var header = heading.Header;
        var rows = heading.Body;
        string[] names =
            header is null ? []
            : HasRowNames(header, rows) ? ["", .. header.Cells]
            : header.Cells;
        if (import.RequestedColumns is { } request)
        {
            return request.Find(names) is var (from, to) && from != to
                ? new(from, to, names, format == FormatName.Contacts)
                : throw import.Source.Error(
                    rows.FirstOrDefault()?.Line ?? 0,
                    $"no header has the two columns {Phrase.Quote(request.First)} and "
                        + $"{Phrase.Quote(request.Second)}. Check --columns, or give numbers."
                );
        }

        var width = Math.Max(2, header is null ? SampleRow.UsualCount(rows) : names.Length);
        if (header is null && (format is not null || width == 2))
        {
            return format == FormatName.Contacts ? new(1, 2, [], AreContacts: true) : new(0, 1, []);
        }

        if (header is not null)
        {
            CheckHeader(import, header, names, rows);
        }

        var systematic = new SystematicSample(width == 2 ? [] : rows);
        if (width > 2 && !sample.IsWhole && !ColumnNames.NameEnds(names))
        {
            systematic.LookAhead(import.Source, sample.Separator);
        }

        var chosen = new NodeChoice(import, names, width, systematic).Choose();
        return format is null ? chosen : chosen with { AreContacts = format == FormatName.Contacts };
    }

    public bool IsNode(int column) => column == From || column == To;

    /// <summary>The cells of both node columns.</summary>
    public IEnumerable<string> Labels(SampleRow[] rows) => rows.SelectMany(row => new[] { row[From], row[To] });

    /// <summary>The option that picks these columns.</summary>
    public string Option() => $"--columns {From + 1},{To + 1}{QuotedNames()}";

    /// <summary>A column's name in the header, or null if it has none.</summary>
    public string? Name(int column) => Names.ElementAtOrDefault(column) is [_, ..] name ? name : null;

    public string Describe(int column) =>
        $"column {column + 1}{(Name(column) is { } name ? $" ({Phrase.Quote(name)})" : "")}";

    /// <summary>The columns as the summary gives them.</summary>
    public string Describe() => $"columns {From + 1} and {To + 1}{QuotedNames()}";

    private string QuotedNames() =>
        Last < Names.Length ? $" ({Phrase.Quote(Names[From])}, {Phrase.Quote(Names[To])})" : "";

    /// <summary>R's write.table, and pandas with spaces, name every column but the one of row numbers.</summary>
    private static bool HasRowNames(SampleRow header, SampleRow[] rows) =>
        rows.Length > 0
        && header[0] != ""
        && rows.Max(row => row.Count) == header.Count + 1
        && rows.DistinctBy(row => row[0]).Count() == rows.Length
        && (
            (header.StartsWithQuote && rows.All(row => row.StartsWithQuote && row.Count > header.Count))
            || ColumnProfile.AreRowNumbers([.. rows.Select(row => Numeral.Real(row[0]) ?? -1)])
        );

    private static void CheckHeader(NetworkImport import, SampleRow header, string[] names, SampleRow[] rows)
    {
        import.Source.Require(
            !ColumnNames.AreOfNodeTable(names) || ColumnNames.NodePairs(names) is not [],
            "this is a table of nodes, not of edges. Give the file of edges, or use --columns.",
            header.Line
        );
        if (!header.StartsWithQuote && header[0] != "" && SampleRow.UsualCount(rows) == header.Count + 1)
        {
            var remedy = names.Length > header.Count
                ? "The first column was taken for row numbers; if it holds nodes, use --columns 1,2."
                : "If the first column holds row numbers, use --columns 2,3.";
            import.Doubt($"The header is one name short. {remedy}");
        }
    }
}
