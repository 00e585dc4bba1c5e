using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>All that is settled about an edge list before its rows stream by.</summary>
internal sealed record EdgeLayout(TableSample Sample, TableHeading Heading, EdgeColumns Columns)
{
    public string Format { get; init; } = FormatName.EdgeList;

    /// <summary>The user or the format fixed the columns, so uneven rows raise no doubt.</summary>
    public bool IsCertain { get; init; }

    /// <summary>What the file declares of all its edges, or null.</summary>
    public bool? IsDirected { get; init; }

    public bool IsTwoMode { get; init; }

    public int WeightColumn { get; init; } = Columns.Weight;

    /// <summary>A column that is not read as weights, but whose zeros may mean "no link". Otherwise -1.</summary>
    public int PossibleCount { get; init; } = -1;

    /// <summary>What the labels of a two-mode network start with: the columns' names, if they differ.</summary>
    public (string From, string To) Sides { get; } =
        (Columns.Names.ElementAtOrDefault(Columns.From), Columns.Names.ElementAtOrDefault(Columns.To))
            is ([_, ..] from, [_, ..] to)
        && from != to
            ? (from, to)
            : ("left", "right");

    /// <summary>A first row that may give the numbers of nodes and edges. Only the end of the file can tell.</summary>
    public SampleRow? SizeLine { get; init; }

    /// <summary>The number of cells that a row is expected to have.</summary>
    public int Width { get; } =
        Heading.Header is null
            ? Math.Max(2, SampleRow.UsualCount(Heading.Body))
            : Math.Max(Columns.Names.Length, Heading.Body.Select(row => row.Count).DefaultIfEmpty().Min());

    /// <summary>Whether the sampled labels, bar a stray word in twenty, are whole numbers. Then 7.0 is 7.</summary>
    public bool HasWholeLabels { get; } =
        Heading
            .Body.SelectMany(row => new[] { row[Columns.From], row[Columns.To] })
            .Where(label => !Numeral.IsMissing(label))
            .ToArray()
            is { Length: > 0 } labels
        && labels.Count(SampleRow.IsText) <= (labels.Length + 14) / 20
        && labels.All(label => Numeral.Whole(label) is not null || SampleRow.IsText(label));

    public static EdgeLayout Of(
        Reading reading,
        TableSample sample,
        Preamble preamble,
        TableHeading heading,
        string? format,
        ColumnRequest? request
    )
    {
        var size =
            heading.Header is null && format != FormatName.Headerless && !reading.Rules.TwoMode
                ? FindSizeLine(heading.Body)
                : null;
        heading = size is null ? heading : heading with { Body = heading.Body[1..] };
        var columns = EdgeColumns.Choose(reading, sample, heading, format, request);
        var layout = new EdgeLayout(sample, heading, columns)
        {
            Format = columns.AreContacts ? FormatName.Contacts : format ?? FormatName.EdgeList,
            IsCertain = format is not null || request is not null,
            IsDirected = preamble.IsDirected,
            IsTwoMode = reading.Rules.TwoMode,
            SizeLine = size,
        };
        if (format != FormatName.Headerless)
        {
            layout.RemarkOnHeading(reading);
        }

        layout.DoubtSplitLabels(reading);
        return layout;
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

    /// <summary>"n m" or "n n m", where no id below is greater than n.</summary>
    private static SampleRow? FindSizeLine(SampleRow[] rows) =>
        rows is [{ Count: 2 or 3 } first, _, ..]
        && first.Cells.All(cell => Numeral.Natural(cell) is not null)
        && (first.Count == 2 || first[0] == first[1])
        && rows[1..].All(row => row.Cells.Take(2).All(id => Numeral.Natural(id) <= Numeral.Natural(first[0])))
            ? first
            : null;

    private void DoubtSplitLabels(Reading reading)
    {
        var rows = Heading.Body;
        var isBare = Sample.Separator == RowReader.Spaces && Heading.Header is null && !IsCertain;
        if (
            isBare
            && Width >= 4
            && rows.All(row => row.Cells.Take(4).All(SampleRow.IsText))
            && !Share(0, 1)
            && Share(1, 3)
        )
        {
            reading.Doubt(
                $"Each word was taken for a cell. If {Phrase.Quote($"{rows[0][0]} {rows[0][1]}")} is one label, "
                    + $"put labels in double quotes or separate them by tabs; otherwise use {Columns.Option()}."
            );
        }

        bool Share(int one, int other) =>
            rows.Select(row => row[one])
                .Intersect(rows.Select(row => row[other]))
                .Any(cell => !Numeral.IsMissing(cell));
    }

    private void RemarkOnHeading(Reading reading)
    {
        if (Heading.Titles is [var title, ..])
        {
            reading.Remark(
                $"Skipped {Wording.Count(Heading.Titles.Length, "title row")} from line {title.Line}: "
                    + $"{Phrase.Quote(string.Join(Sample.Separator, title.Cells))}. "
                    + "With --format headerless every row is an edge."
            );
        }

        if (
            Heading.Header is { } header
            && Sample.Rows.Contains(header)
            && !IsCertain
            && header[0] != ""
            && !ColumnNames.NameEnds(header.Cells)
        )
        {
            var headsNumbers = Heading
                .Body.Take(1)
                .Any(row => row.Cells.Any(cell => cell is [>= '0' and <= '9' or '-' or '.', ..]));
            reading.Say(
                $"Line {header.Line} was taken for a header; if it is an edge, use --format headerless.",
                isDoubt: !headsNumbers && ColumnNames.NodePairs(header.Cells) is [] && header[0] != "0"
            );
        }

        if (Heading is not { Header: null, Body: [var first, _, ..] })
        {
            return;
        }

        if (first.Count > 1 && first.Cells.All(SampleRow.IsText) && !TableHeading.Recurs(first, Heading.Body[1..]))
        {
            var stem = ColumnNames.Stem(first[Columns.From]);
            var isLikeLabels = Heading
                .Body.Skip(1)
                .Select(row => ColumnNames.Stem(row[Columns.From]))
                .Any(other => other == stem || (other.Length == 1 && stem.Length == 1));
            reading.Say(
                $"Line {first.Line} was taken for an edge; if it is a header, "
                    + $"use --columns {Phrase.Quote($"{first[Columns.From]},{first[Columns.To]}")}.",
                isDoubt: !isLikeLabels
            );
        }
        else if (first.Cells is ["0", "1"] or ["0", "1", "2", ..] && Sample.Separator == ',')
        {
            // Most lists that count from 0 start so; the row stands out only if the ids lie elsewhere.
            reading.Say(
                $"Line {first.Line} was taken for an edge; if pandas wrote it as a header, remove it.",
                isDoubt: Heading.Body.Length > 3 && !Heading.Body.Skip(1).Any(row => row[0] == "0" || row[1] == "0")
            );
        }
    }
}
