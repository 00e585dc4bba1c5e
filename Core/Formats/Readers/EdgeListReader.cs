using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Streams the rows of an edge list or a contact list whose layout is known.</summary>
internal sealed class EdgeListReader(Reading reading, EdgeLayout layout)
{
    private readonly TextSource source = reading.Source;
    private readonly RowReader row = new(reading.Source, layout.Sample.Separator);
    private readonly RowDoubts doubts = new(reading, layout);
    private readonly RowWeights weights = new(reading, layout);
    private readonly MissingIds missing = new(reading, layout);
    private readonly int from = layout.Columns.From;
    private readonly int to = layout.Columns.To;
    private readonly int type = layout.Columns.Type;
    private int possibleCount = layout.PossibleCount;

    public static Interpretation Read(Reading reading, EdgeLayout layout)
    {
        reading.Weighing.Marks.ExpectsComma = layout.Sample.Separator == ';';
        return new EdgeListReader(reading, new WeightChoice(reading, layout).Apply()).ReadRows();
    }

    private Interpretation ReadRows()
    {
        var lastSkipped = layout.SizeLine?.Line ?? layout.Heading.LastLine;
        var mayBePlain = NumericRows.Suit(layout) && weights.TrustsUsualWidth && !missing.IncludeDigits;
        var plainRows = mayBePlain ? new NumericRows(reading, layout) : null;
        var textRows =
            TextRows.Suit(reading, layout) && weights.TrustsUsualWidth ? new TextRows(reading, layout) : null;
        var sides = SideDoubts.Watch(reading, layout);
        var sample = layout.Columns.Choice?.Sample;
        while (source.TryReadLine(out var line))
        {
            if (
                source.Line > lastSkipped
                && (!RowReader.IsComment(line) || doubts.IsEdge(line))
                && row.Split(line)
                && !doubts.IsRepeatedHeader(row)
            )
            {
                ReadRow();
                if (source.Line >= sample?.NextLine)
                {
                    sample.Add(row, source.Line);
                }

                if (!reading.WantsExamples)
                {
                    plainRows?.ReadAll(possibleCount, sample?.NextLine ?? long.MaxValue);
                    textRows?.ReadAll(possibleCount, sample?.NextLine ?? long.MaxValue);
                }
            }
        }

        if (layout.SizeLine is { } size)
        {
            SettleSizeLine(size);
        }

        layout.Columns.Choice?.Review(layout.Columns);
        sides?.Raise();
        return new(layout.Format, layout.Describe(), $"{from + 1},{to + 1}");
    }

    private void ReadRow()
    {
        // Published files mix tabs and spaces between numbers.
        if (
            row.Count == 1
            && layout is { HasWholeLabels: true, Sample.Separator: '\t' }
            && !row[0].ContainsAnyExceptInRange(' ', '9')
        )
        {
            row.SplitAgainAtSpaces();
        }

        if (row.CountWithEmpty <= Math.Max(from, to))
        {
            var cells = Phrase.Quote(string.Join(layout.Sample.Separator, row.ToArray()));
            throw source.Fault(
                $"no node in column {(row.CountWithEmpty <= from ? from : to) + 1} of {cells}, split by "
                    + $"{layout.Sample.SeparatorName}. Complete or remove the row, or check --columns and --format."
            );
        }

        if (row.Count > 3)
        {
            doubts.CheckWords(row);
        }

        var lacksFrom = missing.Has(row, from);
        var lacksTo = missing.Has(row, to);
        if (doubts.IsTotal(row, lacksFrom || lacksTo))
        {
            return;
        }

        if (lacksFrom || lacksTo)
        {
            KeepAlone(lacksFrom, lacksTo);
            return;
        }

        var weight = weights.Of(row);
        if (row.Count != layout.Width)
        {
            doubts.CheckWidth(row);
        }

        if (possibleCount >= 0 && doubts.DoubtZero(row, possibleCount))
        {
            possibleCount = -1;
        }

        var one = Node(from);
        var other = Node(to);
        reading.Edge(one, other, weight, IsDirected());
        if (reading.WantsExamples && one != other && weight != 0)
        {
            reading.Example(Label(from), Label(to), weight);
        }
    }

    private void KeepAlone(bool lacksFrom, bool lacksTo)
    {
        reading.RowWithoutPartner();
        if (!lacksFrom || !lacksTo)
        {
            Node(lacksFrom ? to : from);
        }
    }

    private int Node(int column) => layout.IsTwoMode ? reading.Node(Label(column)) : Node(row[column]);

    private string Label(int column)
    {
        var id = layout.HasWholeLabels && Numeral.Whole(row[column]) is { } whole ? $"{whole}" : $"{row[column]}";
        return layout.IsTwoMode ? $"{(column == from ? layout.Sides.From : layout.Sides.To)}:{id}" : id;
    }

    private int Node(ReadOnlySpan<char> label) =>
        LabelTable.IsNumber(label, out var number) ? reading.Node(number)
        : doubts.CheckLabel(label) is { } whole ? reading.Node(whole)
        : reading.Node(label);

    private bool? IsDirected() =>
        type < 0 || layout.IsDirected == true ? layout.IsDirected : Directions.Named(row[type]) ?? layout.IsDirected;

    /// <summary>The first row gives the size if it is unlike the edges, and is an edge otherwise.</summary>
    private void SettleSizeLine(SampleRow size)
    {
        var nodes = Numeral.Natural(size[0]) ?? 0;
        var edges = Numeral.Natural(size.Cells[^1]) ?? 0;
        var fits = edges == reading.Records;
        var isSize = size.Count == 3 ? fits || layout.Width == 2 : fits && (layout.Width > 2 || edges > nodes + 1);
        if (isSize || size[from] == "" || size[to] == "")
        {
            reading.StatedSize = (nodes, edges);
            reading.Say(
                $"Line {size.Line} was taken for the numbers of nodes and edges; "
                    + "if it is an edge, use --format headerless.",
                isDoubt: size.Count == 2 && layout.Width == 2
            );
            return;
        }

        if (fits && nodes == reading.Builder.NodeCount)
        {
            reading.Doubt($"Line {size.Line} was taken for an edge; if it counts the nodes and edges, remove it.");
        }

        var isWeighed = reading.Weighing.IsOn && layout.WeightColumn >= 0;
        double? weight = isWeighed ? reading.Weighing.Checked(size[layout.WeightColumn], size.Line) : null;
        reading.Edge(reading.Node(size[from]), reading.Node(size[to]), weight, layout.IsDirected);
    }
}
