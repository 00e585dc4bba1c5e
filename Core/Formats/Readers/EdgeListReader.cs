using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Streams the rows of an edge list or a contact list whose layout is known.</summary>
internal sealed class EdgeListReader(NetworkImport import, EdgeLayout layout)
{
    private readonly TextSource source = import.Source;
    private readonly RowReader row = new(import.Source, layout.Separator);
    private readonly RowChecks checks = new(import, layout);
    private readonly RowWeights weights = new(import, layout);
    private readonly MissingIds missing = new(import, layout);
    private readonly RowGroups? groups = RowGroups.Of(import, layout);
    private readonly int from = layout.Columns.From;
    private readonly int to = layout.Columns.To;
    private readonly int type = layout.TypeColumn;
    private int possibleCount = layout.PossibleCount;

    public static DetectedFormat Read(NetworkImport import, EdgeLayout layout)
    {
        import.Weights.ExpectsComma = layout.Separator == ';';
        return new EdgeListReader(import, new WeightChoice(import, layout).Apply()).ReadRows();
    }

    private DetectedFormat ReadRows()
    {
        var lastSkipped = layout.SizeLine?.Line ?? layout.Heading.LastLine;

        // The fast paths read no cells but those of nodes and weights.
        var mayGoFast = weights.TrustsUsualWidth && groups is null;
        var isNumeric = mayGoFast && NumericFastPath.Suits(layout) && !missing.IncludeDigits;
        var isText = mayGoFast && TextFastPath.Suits(import, layout);
        var numericPath = isNumeric ? new NumericFastPath(import, layout) : null;
        var textPath = isText ? new TextFastPath(import, layout) : null;
        var roles = new RoleDoubts(import, layout);
        roles.Watch();
        var sample = layout.Columns.Choice?.Sample;
        while (source.TryReadLine(out var line))
        {
            var mayBeEdge = source.Line > lastSkipped && (!RowReader.IsComment(line) || checks.IsEdge(line));
            if (mayBeEdge && row.Split(line) && !checks.IsRepeatedHeader(row))
            {
                ReadRow();
                if (source.Line >= sample?.NextLine)
                {
                    sample.Add(row, source.Line);
                }

                // A fast path reads on until it meets a row that needs the checks above, or one for the sample.
                if (!import.WantsFirstEdges)
                {
                    numericPath?.ReadAll(possibleCount, sample?.NextLine ?? long.MaxValue);
                    textPath?.ReadAll(possibleCount, sample?.NextLine ?? long.MaxValue);
                }
            }
        }

        if (layout.SizeLine is { } size)
        {
            SettleSizeLine(size);
        }

        layout.Columns.Choice?.Review(layout.Columns);
        roles.Raise();
        return new(layout.Format, layout.Describe(), $"{from + 1},{to + 1}");
    }

    private void ReadRow()
    {
        // Published files mix tabs and spaces between numbers.
        var hasSpacesForTabs = row.Count == 1 && layout is { HasWholeLabels: true, Separator: '\t' };
        if (hasSpacesForTabs && !row[0].ContainsAnyExceptInRange(' ', '9'))
        {
            row.SplitAgainAtSpaces();
        }

        if (row.CountWithEmpty <= Math.Max(from, to))
        {
            var cells = Phrase.Quote(string.Join(layout.Separator, row.ToArray()));
            throw source.Error(
                $"no node in column {(row.CountWithEmpty <= from ? from : to) + 1} of {cells}, split by "
                    + $"{layout.Sample.SeparatorName}. Complete or remove the row, or check --columns and --format."
            );
        }

        checks.RefuseSpacedLabels(row);
        var lacksFrom = missing.Has(row, from);
        var lacksTo = missing.Has(row, to);
        if (checks.IsTotal(row, lacksFrom || lacksTo))
        {
            return;
        }

        if (lacksFrom || lacksTo)
        {
            import.RowsWithoutPartner++;
            if (lacksFrom != lacksTo)
            {
                Node(lacksFrom ? to : from);
            }

            return;
        }

        var weight = weights.Of(row);
        if (row.Count != layout.Width)
        {
            checks.CheckWidth(row);
        }

        if (possibleCount >= 0 && checks.DoubtZero(row, possibleCount))
        {
            possibleCount = -1;
        }

        var one = Node(from);
        var other = Node(to);
        var declared = type < 0 ? null : EdgeDirections.Named(row[type]);
        import.Edge(one, other, weight, declared ?? layout.IsDirected);
        if (import.WantsFirstEdges && one != other && weight != 0)
        {
            import.FirstEdges.Add(new(Label(from), Label(to), weight));
        }
    }

    private int Node(int column)
    {
        var node = layout.IsTwoMode ? import.Node(Label(column)) : Node(row[column]);
        groups?.Add(node, row, column);
        return node;
    }

    private string Label(int column)
    {
        var id = layout.HasWholeLabels && Numeral.Whole(row[column]) is { } whole ? $"{whole}" : $"{row[column]}";
        return layout.IsTwoMode ? $"{(column == from ? layout.Sides.From : layout.Sides.To)}:{id}" : id;
    }

    private int Node(ReadOnlySpan<char> label) =>
        LabelTable.IsNumber(label, out var number) ? import.Node(number)
        : checks.CheckLabel(label) is { } whole ? import.Node(whole)
        : import.Node(label);

    /// <summary>Decides whether the first row was an edge or the counts of nodes and edges, once all is read.</summary>
    private void SettleSizeLine(SampleRow size)
    {
        var nodes = Numeral.Natural(size[0]) ?? 0;
        var edges = Numeral.Natural(size.Cells[^1]) ?? 0;
        var fits = edges == import.ListedEdges;
        var isSize = size.Count == 3 ? fits || layout.Width == 2 : fits && (layout.Width > 2 || edges > nodes + 1);
        if (isSize || size[from] == "" || size[to] == "")
        {
            import.StatedSize = (nodes, edges);
            import.Remark(
                $"Line {size.Line} was taken for the numbers of nodes and edges; "
                    + "if it is an edge, use --format headerless.",
                isDoubt: size.Count == 2 && layout.Width == 2
            );
            return;
        }

        if (fits && nodes == import.Builder.NodeCount)
        {
            import.Doubt($"Line {size.Line} was taken for an edge; if it counts the nodes and edges, remove it.");
        }

        var hasWeight = import.Weights.AreRead && layout.WeightColumn >= 0;
        double? weight = hasWeight ? import.Weights.Checked(size[layout.WeightColumn], size.Line) : null;
        import.Edge(import.Node(size[from]), import.Node(size[to]), weight, layout.IsDirected);
    }
}
