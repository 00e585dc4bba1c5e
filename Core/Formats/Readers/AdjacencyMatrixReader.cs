using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Streams a full matrix, in which any cell that is not zero or missing is an edge.</summary>
internal sealed class AdjacencyMatrixReader(Reading reading, MatrixLayout layout, char separator)
{
    private const string Remedy = "Correct the matrix, or use --format edgelist if each row is an edge.";

    private readonly TextSource source = reading.Source;
    private readonly RowReader row = new(reading.Source, separator);
    private readonly bool isTwoMode = layout.IsTwoMode;
    private readonly DeclaredNodes nodes = new(reading);
    private readonly HashSet<int> rowsRead = [];

    // Cells above the diagonal add a hash of their pair and cells below subtract it, so mirrored cells leave 0.
    private long asymmetry;

    public static Interpretation Read(Reading reading, MatrixLayout layout, char separator) =>
        new AdjacencyMatrixReader(reading, layout, separator).ReadRows();

    private Interpretation ReadRows()
    {
        reading.Weighing.RefuseRequest(FormatName.Matrix);
        reading.Weighing.Marks.ExpectsComma = separator == ';';
        if (layout.SidesDiffer && !isTwoMode)
        {
            throw source.Fault(0, "--two-mode needs a matrix with labels on top and at the side. Add them.");
        }

        AddColumnNodes();
        while (row.Next())
        {
            if (source.Line > layout.LastLine)
            {
                ReadCells(RowNode());
            }
        }

        if (!isTwoMode && layout.CrossCorner is null && rowsRead.Count < layout.Size)
        {
            throw source.Fault($"the matrix ends after {rowsRead.Count} rows but has {layout.Size} columns. {Remedy}");
        }

        if (asymmetry != 0 && !isTwoMode)
        {
            reading.MarkAllDirected();
        }

        if (!isTwoMode && layout.CrossCorner is { } corner && !ColumnNames.IsSource(corner))
        {
            reading.Doubt(
                "The rows and the columns share only some labels, and each shared label was taken for one node. "
                    + "If they are two kinds of node, use --two-mode."
            );
        }

        nodes.Finish();
        var labels =
            isTwoMode ? ", two-mode (row: and column:)"
            : layout.Names is null && !layout.HasRowLabels ? ", its nodes numbered from 1"
            : " with labels";
        return new(FormatName.Matrix, $"an adjacency matrix{labels}");
    }

    /// <summary>These are the first nodes, so column c gets the handle c.</summary>
    private void AddColumnNodes()
    {
        for (var column = 0; column < layout.Size; column++)
        {
            var name = layout.Names?[column];
            var node = name is null ? reading.Node(column + 1) : LabelledNode("column", name);
            if (node != column || name == "")
            {
                throw source.Fault(
                    layout.LastLine,
                    $"the column label {Phrase.Quote(name)} is empty or repeated. {Remedy}"
                );
            }
        }
    }

    private int RowNode()
    {
        var isNamed = layout.Names is not null && layout.HasRowLabels;
        var node = isNamed ? LabelledNode("row", row[0]) : rowsRead.Count;
        if (node >= layout.Size && !isTwoMode && (layout.CrossCorner is null || MatrixLayout.IsMargin($"{row[0]}")))
        {
            throw source.Fault(
                isNamed
                    ? $"the row label {Phrase.Quote(row[0])} is no column's label. {Remedy}"
                    : $"the matrix has more rows than its {layout.Size} columns. {Remedy}"
            );
        }

        if (layout.HasRowLabels && !isNamed)
        {
            nodes.Label(node, row[0].ToString());
        }

        return rowsRead.Add(node) ? node : throw source.Fault($"the row {Phrase.Quote(row[0])} is repeated. {Remedy}");
    }

    private int LabelledNode(string side, ReadOnlySpan<char> label) =>
        isTwoMode ? reading.Node(side, label) : reading.Node(label);

    private void ReadCells(int node)
    {
        var width = layout.Margin + layout.Size;
        if (row.Count > width || row.CountWithEmpty < width)
        {
            throw source.Fault($"{row.Count} cells where a row of the matrix has {width}. {Remedy}");
        }

        for (var column = 0; column < layout.Size; column++)
        {
            var cell = row[layout.Margin + column];
            var value = Numeral.MatrixCell(cell)
                ?? (
                    Numeral.IsMissing(cell)
                        ? 0
                        : throw source.Fault($"the cell {Phrase.Quote(cell)} is not a number. {Remedy}")
                );
            if (value != 0)
            {
                reading.Cell(node, column, reading.Weighing.Cell(cell, value), isTwoMode ? false : null);
                var weight = reading.Weighing.IsOn ? value : 1;
                var pair = HashCode.Combine(Math.Min(node, column), Math.Max(node, column), weight);
                asymmetry += Math.Sign(column - node) * (long)pair;
            }
        }
    }
}
