using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>All that is settled about an edge list before its rows stream by.</summary>
internal sealed record EdgeLayout(TableSample Sample, TableHeading Heading, EdgeColumns Columns)
{
    // Among whole labels, one in twenty may be a word. The allowance admits the first from six labels on.
    private const int LabelsPerStrayWord = 20;
    private const int LabelAllowance = 14;

    public char Separator => Sample.Separator;

    /// <summary>The sampled rows of edges.</summary>
    public SampleRow[] Rows => Heading.Body;

    public string Format { get; init; } = FormatName.EdgeList;

    /// <summary>The user or the format fixed the columns, so uneven rows raise no doubt.</summary>
    public bool IsCertain { get; init; }

    /// <summary>What the file declares of all its edges, or null.</summary>
    public bool? IsDirected { get; init; }

    public bool IsTwoMode { get; init; }

    /// <summary>The column that is read as weights, or -1.</summary>
    public int WeightColumn { get; init; } = -1;

    /// <summary>The column that says of each edge whether it is directed, or -1.</summary>
    public int TypeColumn => IsDirected == true ? -1 : Columns.Type;

    /// <summary>A column that is not read as weights, but whose zeros may mean "no link". Otherwise -1.</summary>
    public int PossibleCount { get; init; } = -1;

    /// <summary>What the labels of a two-mode network start with: the columns' names, if they differ.</summary>
    public (string From, string To) Sides { get; } =
        Columns.Name(Columns.From) is { } from && Columns.Name(Columns.To) is { } to && from != to
            ? (from, to)
            : ("left", "right");

    /// <summary>A first row that may give the numbers of nodes and edges. Only the end of the file can tell.</summary>
    public SampleRow? SizeLine { get; init; }

    /// <summary>The number of cells that a row is expected to have.</summary>
    public int Width { get; } =
        Heading.Header is null
            ? Math.Max(2, SampleRow.UsualCount(Heading.Body))
            : Math.Max(Columns.Names.Length, Heading.FewestCells);

    /// <summary>Whether the sampled labels, bar a few stray words, are whole numbers. Then 7.0 is 7.</summary>
    public bool HasWholeLabels { get; } =
        Columns.Labels(Heading.Body).Where(label => !Numeral.IsMissing(label)).ToArray() is [_, ..] labels
        && labels.Count(SampleRow.IsText) <= (labels.Length + LabelAllowance) / LabelsPerStrayWord
        && labels.All(label => Numeral.Whole(label) is not null || SampleRow.IsText(label));

    public static EdgeLayout Of(NetworkImport import, TableSample sample, Preamble preamble)
    {
        var format = import.RequestedFormat;
        var isHeaderless = format == FormatName.Headerless;
        var heading = isHeaderless ? new([], null, sample.Rows) : TableHeading.Find(import, sample, preamble);
        var mayStateSize = heading.Header is null && !isHeaderless && !import.Settings.TwoMode;
        var size = mayStateSize ? FindSizeLine(heading.Body) : null;
        heading = size is null ? heading : heading with { Body = heading.Body[1..] };
        var columns = EdgeColumns.Choose(import, sample, heading, format);
        var weight = Array.FindIndex(columns.Names, ColumnNames.IsWeight);
        var layout = new EdgeLayout(sample, heading, columns)
        {
            Format = columns.AreContacts ? FormatName.Contacts : format ?? FormatName.EdgeList,
            IsCertain = format is not null || import.RequestedColumns is not null,
            IsDirected = preamble.IsDirected,
            IsTwoMode = import.Settings.TwoMode,
            WeightColumn = columns.IsNode(weight) ? -1 : weight,
            SizeLine = size,
        };
        if (!isHeaderless)
        {
            layout.RemarkOnHeading(import);
        }

        layout.DoubtSplitLabels(import);
        return layout;
    }

    /// <summary>KONECT: edges under "% sym|asym|bip WEIGHTS", with the columns from, to, weight and time.</summary>
    /// <remarks>Under bip each side counts its ids from 1, so "1 1" is an edge between two nodes.</remarks>
    public static EdgeLayout OfKonect(NetworkImport import, TableSample sample, Preamble preamble)
    {
        var (kind, weights) = preamble.Konect ?? ("sym", "");
        var heading = new TableHeading([], null, sample.Rows);
        var columns = EdgeColumns.Choose(import, sample, heading, FormatName.Konect);
        if (weights == "dynamic")
        {
            import.Remark("The file adds and removes edges over time; every edge that ever existed was kept.");
        }

        // If the user asks for weights, a third column holds them whatever the banner says.
        var hasWeights = import.Weights.AreRead
            ? sample.Rows.Any(row => row.Count > 2)
            : weights is not ("" or "unweighted" or "dynamic");
        return new(sample, heading, columns)
        {
            Format = FormatName.Konect,
            IsCertain = true,
            IsDirected = preamble.Konect is null ? null : kind == "asym",
            IsTwoMode = kind == "bip" || import.Settings.TwoMode,
            WeightColumn = hasWeights && columns.Last < 2 ? 2 : -1,
        };
    }

    public string Describe()
    {
        var kind = Format switch
        {
            FormatName.Konect => IsTwoMode ? "two-mode KONECT (left: and right:)" : "KONECT",
            _ when IsTwoMode => $"a two-mode edge list ({Phrase.OneLine(Sides.From)}: and {Phrase.OneLine(Sides.To)}:)",
            FormatName.Contacts => "a contact list",
            _ => "an edge list",
        };
        var others = Width > 2 && !IsCertain ? $" of {Width} (--columns picks others)" : "";
        return $"{kind} split by {Sample.SeparatorName}, {Columns.Describe()}{others}";
    }

    /// <summary>The first row, if it is "n m" or "n n m" and no id below it is greater than n.</summary>
    private static SampleRow? FindSizeLine(SampleRow[] rows) =>
        rows is [{ Count: 2 or 3 } first, _, ..]
        && first.Cells.All(cell => Numeral.Natural(cell) is not null)
        && (first.Count == 2 || first[0] == first[1])
        && rows[1..].All(row => row.Cells.Take(2).All(id => Numeral.Natural(id) <= Numeral.Natural(first[0])))
            ? first
            : null;

    /// <summary>In "Ann Lee Bob Kay", words 1 and 2 have no values in common, but the surnames 2 and 4 do.</summary>
    private void DoubtSplitLabels(NetworkImport import)
    {
        var isBare = Separator == RowReader.Spaces && Heading.Header is null && !IsCertain;
        var hasFourWords = isBare && Width >= 4 && Rows.All(row => row.Cells.Take(4).All(SampleRow.IsText));
        if (hasFourWords && !Share(0, 1) && Share(1, 3))
        {
            import.Doubt(
                $"Each word was taken for a cell. If {Phrase.Quote($"{Rows[0][0]} {Rows[0][1]}")} is one label, "
                    + $"put labels in double quotes or separate them by tabs; otherwise use {Columns.Option()}."
            );
        }

        bool Share(int one, int other) =>
            Rows.Select(row => row[one]).Intersect(Rows.Select(row => row[other])).Any(id => !Numeral.IsMissing(id));
    }

    private void RemarkOnHeading(NetworkImport import)
    {
        if (Heading.Titles is [var title, ..])
        {
            import.Remark(
                $"Skipped {Wording.Count(Heading.Titles.Length, "title row")} from line {title.Line}: "
                    + $"{Phrase.Quote(string.Join(Sample.Separator, title.Cells))}. "
                    + "With --format headerless every row is an edge."
            );
        }

        var header = Sample.Rows.Contains(Heading.Header) && !IsCertain ? Heading.Header : null;
        if (header is not null && header[0] != "" && !ColumnNames.NameEnds(header.Cells))
        {
            var headsNumbers = Rows is [var top, ..] && top.Cells.Any(c => c is [>= '0' and <= '9' or '-' or '.', ..]);
            import.Remark(
                $"Line {header.Line} was taken for a header; if it is an edge, use --format headerless.",
                isDoubt: !headsNumbers && ColumnNames.NodePairs(header.Cells) is [] && header[0] != "0"
            );
        }

        if (Heading is not { Header: null, Body: [var first, _, ..] })
        {
            return;
        }

        if (first.Count > 1 && first.Cells.All(SampleRow.IsText) && !TableHeading.Recurs(first, Rows[1..]))
        {
            var stem = ColumnNames.Stem(first[Columns.From]);
            var stemsBelow = Rows.Skip(1).Select(row => ColumnNames.Stem(row[Columns.From]));
            var isLikeLabels = stemsBelow.Any(other => other == stem || (other.Length == 1 && stem.Length == 1));
            import.Remark(
                $"Line {first.Line} was taken for an edge; if it is a header, "
                    + $"use --columns {Phrase.Quote($"{first[Columns.From]},{first[Columns.To]}")}.",
                isDoubt: !isLikeLabels
            );
        }
        else if (first.Cells is ["0", "1"] or ["0", "1", "2", ..] && Sample.Separator == ',')
        {
            // Most lists that count from 0 start so; the row stands out only if the ids lie elsewhere.
            import.Remark(
                $"Line {first.Line} was taken for an edge; if pandas wrote it as a header, remove it.",
                isDoubt: Rows.Length > 3 && !Rows.Skip(1).Any(row => row[0] == "0" || row[1] == "0")
            );
        }
    }
}
