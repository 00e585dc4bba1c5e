using System.Text.RegularExpressions;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Streams the rows of an edge list or a contact list whose layout is known.</summary>
internal sealed partial class EdgeListReader(Reading reading, EdgeLayout layout)
{
    private readonly TextSource source = reading.Source;
    private readonly RowReader row = new(reading.Source, layout.Sample.Separator);
    private readonly RowDoubts doubts = new(reading, layout);
    private readonly int from = layout.Columns.From;
    private readonly int to = layout.Columns.To;
    private readonly int type = layout.Columns.Type;

    public static Interpretation Read(Reading reading, EdgeLayout layout) =>
        new EdgeListReader(reading, layout).ReadRows();

    private Interpretation ReadRows()
    {
        var lastSkipped = layout.SizeLine?.Line ?? layout.Heading.LastLine;
        var plainRows = NumericRows.Suit(layout) ? new NumericRows(reading, layout) : null;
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
                plainRows?.ReadAll();
            }
        }

        if (layout.SizeLine is { } size)
        {
            SettleSizeLine(size);
        }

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

        if (row[from].IsEmpty || row[to].IsEmpty)
        {
            var cells = Phrase.Quote(string.Join(layout.Sample.Separator, row.ToArray()));
            throw source.Fault(
                $"no node in column {(row[from].IsEmpty ? from : to) + 1} of {cells}, split by "
                    + $"{layout.Sample.SeparatorName}. Complete or remove the row, or check --columns and --format."
            );
        }

        if (row.Count != layout.Width)
        {
            doubts.CheckWidth(row);
        }

        var directed =
            layout.IsDirected || (type >= 0 && row[type].Equals("directed", StringComparison.OrdinalIgnoreCase));
        if (layout.IsTwoMode)
        {
            reading.Edge(reading.Node("left", row[from]), reading.Node("right", row[to]), Weight());
        }
        else
        {
            reading.Edge(Node(row[from]), Node(row[to]), Weight(), directed);
        }
    }

    private int Node(ReadOnlySpan<char> label) =>
        LabelTable.IsNumber(label, out var number) ? reading.Node(number)
        : doubts.CheckLabel(label) is { } whole ? reading.Node(whole)
        : reading.Node(label);

    private double? Weight()
    {
        if (layout.WeightColumn >= 0)
        {
            return Numeral.Real(row[layout.WeightColumn]);
        }

        return
            row.Count == 3 && row[2] is ['{', _, .., '}'] data && NetworkXWeight().Match(data.ToString()) is var match
            ? Numeral.Real(match.Groups[1].ValueSpan)
            : null;
    }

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
            reading.Remark(
                $"Line {size.Line} was taken for the numbers of nodes and edges; "
                    + "if it is an edge, use --format headerless."
            );
            return;
        }

        if (fits && nodes == reading.Builder.NodeCount)
        {
            reading.Remark($"Line {size.Line} was taken for an edge; if it counts the nodes and edges, remove it.");
        }

        reading.Edge(reading.Node(size[from]), reading.Node(size[to]), directed: layout.IsDirected);
    }

    [GeneratedRegex("""['"]weight['"]: *(?:np\.\w+\()?([-+.\deE]+)""")]
    private static partial Regex NetworkXWeight();
}
