using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Judges the unusual rows of an edge list: refuses them, or remarks on the first of each kind.</summary>
internal sealed class RowChecks(NetworkImport import, EdgeLayout layout)
{
    // A spreadsheet shows an id of twelve digits or more as 1.23457E+11, and saves what it shows.
    private const long LeastRoundedId = 100_000_000_000;
    private const int MostShownDigits = 8;

    private readonly HashSet<string> remarked = [];
    private readonly TextSource source = import.Source;
    private readonly int afterNodes = layout.Columns.Last + 1;
    private readonly int fullWidth = layout.Rows.Select(row => row.Width).DefaultIfEmpty().Min();
    private readonly string usualExtra = Extras(layout).FirstOrDefault(cell => cell != "", "");
    private readonly bool hasNumericLabels =
        layout.Rows is [var first, ..] && layout.Columns.Labels([first]).All(SampleRow.IsNumber);

    // In an adjacency list that a spreadsheet has padded, the cells after the first two are nodes too.
    private readonly Lazy<bool> extrasAreNodes = new(() =>
        Extras(layout).Intersect(layout.Columns.Labels(layout.Rows)).Any(SampleRow.IsText)
    );

    /// <summary>NetworkX writes its edge data third, so more cells before it are the words of labels.</summary>
    public void RefuseSpacedLabels(RowReader row)
    {
        var endsInEdgeData = row.Count > 3 && row[row.Count - 1] is ['{', .., '}'];
        if (endsInEdgeData && layout is { IsCertain: false, Separator: RowReader.Spaces, Heading.Header: null })
        {
            throw source.Error(
                $"{row.Count - 1} words stand before the edge data, so labels hold spaces. "
                    + "Put labels in double quotes, or write the file with tabs between the cells."
            );
        }
    }

    /// <summary>Raises a doubt if the row has 0 in a column that may be a count. True if it did.</summary>
    public bool DoubtZero(RowReader row, int column)
    {
        if (!Numeral.MayBeZero(row[column]) || Numeral.MatrixCell(row[column]) != 0)
        {
            return false;
        }

        import.Doubt(
            $"Rows with {row[column]} in {layout.Columns.Describe(column)} were kept as edges, "
                + $"the first on line {source.Line}. If that means no link, use --weight {column + 1}."
        );
        return true;
    }

    /// <summary>A row of another width may be an adjacency list, or hold a label that was split in two.</summary>
    public void CheckWidth(RowReader row)
    {
        var isSpaced = layout.Separator == RowReader.Spaces;
        var isNamed = layout.Heading.Header is not null;
        var isShort = row.Count < layout.Width;
        var isPadded = isShort ? row.CountWithEmpty >= layout.Width : !isNamed && row.CountWithEmpty == fullWidth;
        if (layout.IsCertain || (!isSpaced && ((isPadded && !extrasAreNodes.Value) || (isShort && isNamed))))
        {
            return;
        }

        var extra = row.Count > afterNodes ? row[afterNodes] : usualExtra;
        var isOptionalWeight = hasNumericLabels && Math.Max(row.Count, layout.Width) == afterNodes + 1;
        var overflows = isNamed && row.Count > layout.Width && !(isSpaced && hasNumericLabels);
        if (overflows || (CouldBeNode(extra) && !isOptionalWeight && !(isNamed && hasNumericLabels)))
        {
            throw source.Error(
                $"{row.Count} columns where other rows have {layout.Width}. Quote labels that hold the separator, "
                    + "or use --format adjlist for lists of neighbours, or --columns to ignore the other columns."
            );
        }

        if (remarked.Add("width"))
        {
            import.Remark(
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
            var exponent = label.IndexOf('E');
            if (exponent is > 0 and <= MostShownDigits && number >= LeastRoundedId && label[exponent + 1] == '+')
            {
                throw source.Error($"the id {label} was rounded by a spreadsheet. Format ids as text and save again.");
            }

            if (remarked.Add("spelling"))
            {
                import.Remark($"Ids such as {Phrase.Quote(label)} were read as whole numbers.");
            }

            return number;
        }

        var isStray = layout.HasWholeLabels && label is not ['0', ..] && !LabelDoubts.IsPlaceholder(label);
        if ((isStray || Numeral.StartsWithError(label)) && remarked.Add("label"))
        {
            import.Doubt(
                $"{Phrase.Quote(label)} on line {source.Line} was kept as a node. If it is a missing value, "
                    + $"use --missing={Phrase.Quote(label)}; if it is a footer, remove the row."
            );
        }

        return null;
    }

    /// <summary>Whether a line that starts like a comment is a row whose first label starts with # or %.</summary>
    public bool IsEdge(ReadOnlySpan<char> comment)
    {
        var mark = layout.Separator;
        var text = comment.Trim();
        var cells = mark == RowReader.Spaces ? text.Count(' ') + text.Count('\t') + 1 : text.Count(mark) + 1;
        var isPlainComment = text is [_, ' ' or '#' or '%', ..] or ['/', '/', ' ', ..];
        if (layout.HasWholeLabels || cells != layout.Width || isPlainComment)
        {
            return false;
        }

        // A table with a header and a separator comes from a program that writes no comments.
        var isEdge = mark != RowReader.Spaces && layout.Heading.Header is not null;
        if (remarked.Add("comment"))
        {
            import.Remark(
                isEdge
                    ? $"{Phrase.Quote(text)} was read as an edge; to make it a comment, put a space after the mark."
                    : $"{Phrase.Quote(text)} was skipped as a comment; if it is an edge, quote its first label.",
                isDoubt: !isEdge
            );
        }

        return isEdge;
    }

    /// <summary>Whether a row holds totals: it starts with such a word, and that is no node with a partner.</summary>
    public bool IsTotal(RowReader row, bool lacksPartner)
    {
        var startsWithEdge = layout.Columns.First == 0 && !lacksPartner;
        if (startsWithEdge || row[0] is not ("Total" or "TOTAL" or "total" or "Grand Total" or "Sum"))
        {
            return false;
        }

        // If the word recurs in its column, it names a group like any other.
        var word = row[0].ToString();
        if (layout.IsCertain || !remarked.Add("total") || layout.Rows.Count(other => other[0] == word) > 1)
        {
            return false;
        }

        import.Doubt($"Line {source.Line} was skipped as a row of totals. To keep it, use {layout.Columns.Option()}.");
        return true;
    }

    /// <summary>Files joined end to end repeat their header.</summary>
    public bool IsRepeatedHeader(RowReader row)
    {
        var isHeader = layout.Heading.Header is { } header
            && row[0].SequenceEqual(header[0])
            && row[1].SequenceEqual(header[1])
            && row.ToArray().SequenceEqual(header.Cells);
        if (isHeader && remarked.Add("header"))
        {
            import.Remark($"Skipped the header where it is repeated, first on line {source.Line}.");
        }

        return isHeader;
    }

    /// <summary>The sampled cells right after the nodes.</summary>
    private static IEnumerable<string> Extras(EdgeLayout layout) =>
        layout.Rows.Select(row => row[layout.Columns.Last + 1]);

    private bool CouldBeNode(ReadOnlySpan<char> cell) =>
        hasNumericLabels
            ? Numeral.Natural(cell) is not null
            : cell is not ([] or ['{', ..]) && Numeral.Real(cell) is null;
}
