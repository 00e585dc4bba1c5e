using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Judges the rows of an edge list that differ from the rest: refuses them, or remarks once a kind.</summary>
internal sealed class RowDoubts(Reading reading, EdgeLayout layout)
{
    private readonly HashSet<string> remarked = [];
    private readonly TextSource source = reading.Source;
    private readonly int afterNodes = Math.Max(layout.Columns.From, layout.Columns.To) + 1;

    private readonly int fullWidth = layout.Heading.Body.Select(row => row.Width).DefaultIfEmpty().Min();

    // The cell after the nodes in the first row that has one.
    private readonly string usualExtra = layout
        .Heading.Body.Select(row => row[Math.Max(layout.Columns.From, layout.Columns.To) + 1])
        .FirstOrDefault(cell => cell != "", "");

    private readonly bool hasNumericLabels =
        layout.Heading.Body is [var first, ..]
        && SampleRow.IsNumber(first[layout.Columns.From])
        && SampleRow.IsNumber(first[layout.Columns.To]);

    // In an adjacency list that a spreadsheet has padded, the cells after the first two are nodes too.
    private readonly Lazy<bool> extrasAreNodes = new(() =>
        layout
            .Heading.Body.Select(row => row[Math.Max(layout.Columns.From, layout.Columns.To) + 1])
            .Intersect(
                layout.Heading.Body.SelectMany(row => new[] { row[layout.Columns.From], row[layout.Columns.To] })
            )
            .Any(SampleRow.IsText)
    );

    /// <summary>NetworkX writes its edge data third, so more cells before it are the words of labels.</summary>
    public void CheckWords(RowReader row)
    {
        if (
            layout is { IsCertain: false, Sample.Separator: RowReader.Spaces, Heading.Header: null }
            && row[row.Count - 1] is ['{', .., '}']
        )
        {
            throw source.Fault(
                $"{row.Count - 1} words stand before the edge data, so labels hold spaces. "
                    + "Put labels in double quotes, or write the file with tabs between the cells."
            );
        }
    }

    /// <summary>Raises the doubt if the row's possible count is zero, and says whether it did.</summary>
    public bool DoubtZero(RowReader row, int column)
    {
        if (!Numeral.MayBeZero(row[column]) || Numeral.MatrixCell(row[column]) != 0)
        {
            return false;
        }

        reading.Doubt(
            $"Rows with {row[column]} in {layout.Columns.Describe(column)} were kept as edges, "
                + $"the first on line {source.Line}. If that means no link, use --weight {column + 1}."
        );
        return true;
    }

    /// <summary>A row of another width may be an adjacency list, or hold a label that was split in two.</summary>
    public void CheckWidth(RowReader row)
    {
        var isSpaced = layout.Sample.Separator == RowReader.Spaces;
        var isNamed = layout.Heading.Header is not null;
        var hasBlankCells =
            !isSpaced
            && (
                row.Count < layout.Width
                    ? row.CountWithEmpty >= layout.Width
                    : !isNamed && row.CountWithEmpty == fullWidth
            )
            && !extrasAreNodes.Value;
        if (layout.IsCertain || hasBlankCells || (row.Count < layout.Width && !isSpaced && isNamed))
        {
            return;
        }

        var extra = row.Count > afterNodes ? row[afterNodes] : usualExtra;
        var isOptionalWeight = hasNumericLabels && Math.Max(row.Count, layout.Width) == afterNodes + 1;
        var overflows = isNamed && row.Count > layout.Width && !(isSpaced && hasNumericLabels);
        if (overflows || (CouldBeNode(extra) && !isOptionalWeight && !(isNamed && hasNumericLabels)))
        {
            throw source.Fault(
                $"{row.Count} columns where other rows have {layout.Width}. Quote labels that hold the separator, "
                    + "or use --format adjlist for lists of neighbours, or --columns to ignore the other columns."
            );
        }

        if (remarked.Add("width"))
        {
            reading.Say(
                $"Line {source.Line} has {row.Count} columns where other rows have {layout.Width}. "
                    + "If rows list a node's neighbours, use --format adjlist.",
                isDoubt: CouldBeNode(extra)
            );
        }
    }

    /// <summary>Checks a label that is no plain whole number. If it is one like 7.0, returns that number.</summary>
    public long? CheckLabel(ReadOnlySpan<char> label)
    {
        if (layout.HasWholeLabels && Numeral.Whole(label) is { } number)
        {
            // A spreadsheet shows a long id as 1.23457E+11, and saves what it shows.
            if (
                label.IndexOf('E') is > 0 and < 9 and var digits
                && number >= 100_000_000_000
                && label[digits + 1] == '+'
            )
            {
                throw source.Fault($"the id {label} was rounded by a spreadsheet. Format ids as text and save again.");
            }

            if (remarked.Add("spelling"))
            {
                reading.Remark($"Ids such as {Phrase.Quote(label)} were read as whole numbers.");
            }

            return number;
        }

        var isStray = layout.HasWholeLabels && label is not ['0', ..] && !LabelDoubts.IsPlaceholder(label);
        if ((isStray || Numeral.StartsWithError(label)) && remarked.Add("label"))
        {
            reading.Doubt(
                $"{Phrase.Quote(label)} on line {source.Line} was kept as a node. If it is a missing value, "
                    + $"use --missing={Phrase.Quote(label)}; if it is a footer, remove the row."
            );
        }

        return null;
    }

    /// <summary>Whether a line that starts like a comment is a row whose first label starts with # or %.</summary>
    public bool IsEdge(ReadOnlySpan<char> comment)
    {
        var mark = layout.Sample.Separator;
        var text = comment.Trim();
        var cells = mark == RowReader.Spaces ? text.Count(' ') + text.Count('\t') + 1 : text.Count(mark) + 1;
        if (layout.HasWholeLabels || cells != layout.Width || text is [_, ' ' or '#' or '%', ..] or ['/', '/', ' ', ..])
        {
            return false;
        }

        // A table with a header and a separator comes from a program that writes no comments.
        var isEdge = mark != RowReader.Spaces && layout.Heading.Header is not null;
        if (remarked.Add("comment"))
        {
            reading.Say(
                isEdge
                    ? $"{Phrase.Quote(text)} was read as an edge; to make it a comment, put a space after the mark."
                    : $"{Phrase.Quote(text)} was skipped as a comment; if it is an edge, quote its first label.",
                isDoubt: !isEdge
            );
        }

        return isEdge;
    }

    /// <summary>A row of totals has its word where no node, or one with no partner, would stand.</summary>
    public bool IsTotal(RowReader row, bool lacksPartner)
    {
        var startsWithNode = layout.Columns.From == 0 || layout.Columns.To == 0;
        if (
            (startsWithNode && !lacksPartner) || row[0] is not ("Total" or "TOTAL" or "total" or "Grand Total" or "Sum")
        )
        {
            return false;
        }

        // In a column of groups, Total is one more group.
        var word = row[0].ToString();
        if (layout.IsCertain || !remarked.Add("total") || layout.Heading.Body.Count(other => other[0] == word) > 1)
        {
            return false;
        }

        reading.Doubt($"Line {source.Line} was skipped as a row of totals. To keep it, use {layout.Columns.Option()}.");
        return true;
    }

    /// <summary>Files joined end to end repeat their header.</summary>
    public bool IsRepeatedHeader(RowReader row)
    {
        if (
            layout.Heading.Header is not { } header
            || !row[0].SequenceEqual(header[0])
            || !row[1].SequenceEqual(header[1])
            || !row.ToArray().SequenceEqual(header.Cells)
        )
        {
            return false;
        }

        if (remarked.Add("header"))
        {
            reading.Remark($"Skipped the header where it is repeated, first on line {source.Line}.");
        }

        return true;
    }

    private bool CouldBeNode(ReadOnlySpan<char> cell) =>
        hasNumericLabels
            ? Numeral.Natural(cell) is not null
            : cell is not ([] or ['{', ..]) && Numeral.Real(cell) is null;
}
