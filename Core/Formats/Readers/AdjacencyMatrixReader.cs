using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Streams a full matrix, in which any cell that is not zero or missing is an edge.</summary>
internal sealed class AdjacencyMatrixReader(NetworkImport import, MatrixLayout layout, char separator)
{
    private const string Remedy = "Correct the matrix, or use --format edgelist if each row is an edge.";

    private readonly TextSource source = import.Source;
    private readonly RowReader row = new(import.Source, separator);
    private readonly bool isTwoMode = layout.IsTwoMode;
    private readonly DeclaredNodes nodes = new(import);
    private readonly HashSet<int> rowsRead = [];

    // Cells above the diagonal add a hash of their pair and cells below subtract it, so mirrored cells leave 0.
    private long asymmetry;

    public DetectedFormat Read()
    {
        import.Weights.RefuseRequest(FormatName.Matrix);
        import.Weights.ExpectsComma = separator == ';';
        source.RequireOfFile(
            isTwoMode || !layout.SidesDiffer,
            "--two-mode needs a matrix with labels on top and at the side. Add them."
        );
        AddColumnNodes();
        while (row.Next())
        {
            if (source.Line > layout.LastLine)
            {
                ReadCells(RowNode());
            }
        }

        source.Require(
            isTwoMode || layout.CrossCorner is not null || rowsRead.Count >= layout.Size,
            $"the matrix ends after {rowsRead.Count} rows but has {layout.Size} columns. {Remedy}"
        );
        if (asymmetry != 0 && !isTwoMode)
        {
            import.Directions.DeclareAll(import.Builder);
        }

        if (!isTwoMode && layout.CrossCorner is { } corner && !ColumnNames.IsSource(corner))
        {
            import.Doubt(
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
            var node = name is null ? import.Node(column + 1) : LabelledNode("column", name);
            var cause = $"the column label {Phrase.Quote(name)} is empty or repeated. {Remedy}";
            source.Require(node == column && name != "", cause, layout.LastLine);
        }
    }

    private int RowNode()
    {
        var isNamed = layout.Names is not null && layout.HasRowLabels;
        var node = isNamed ? LabelledNode("row", row[0]) : rowsRead.Count;
        if (node >= layout.Size && !isTwoMode && (layout.CrossCorner is null || MatrixLayout.IsTotal($"{row[0]}")))
        {
            throw source.Error(
                isNamed
                    ? $"the row label {Phrase.Quote(row[0])} is no column's label. {Remedy}"
                    : $"the matrix has more rows than its {layout.Size} columns. {Remedy}"
            );
        }

        if (layout.HasRowLabels && !isNamed)
        {
            nodes.Label(node, row[0].ToString());
        }

        return rowsRead.Add(node) ? node : throw source.Error($"the row {Phrase.Quote(row[0])} is repeated. {Remedy}");
    }

    private InvalidInputException NotANumber(ReadOnlySpan<char> cell) =>
        source.Error($"the cell {Phrase.Quote(cell)} is not a number. {Remedy}");

    private int LabelledNode(string side, ReadOnlySpan<char> label) =>
        isTwoMode ? import.Node(side, label) : import.Node(label);

    private void ReadCells(int node)
    {
        var width = layout.LabelColumns + layout.Size;
        if (row.Count > width || row.CountWithEmpty < width)
        {
            throw source.Error($"{row.Count} cells where a row of the matrix has {width}. {Remedy}");
        }

        for (var column = 0; column < layout.Size; column++)
        {
            var cell = row[layout.LabelColumns + column];
            var value = Numeral.MatrixCell(cell) ?? (Numeral.IsMissing(cell) ? 0 : throw NotANumber(cell));
            if (value != 0)
            {
                import.Cell(node, column, import.Weights.Cell(cell, value), isTwoMode ? false : null);
                var weight = import.Weights.AreRead ? value : 1;
                var pair = HashCode.Combine(Math.Min(node, column), Math.Max(node, column), weight);
                asymmetry += Math.Sign(column - node) * (long)pair;
            }
        }
    }
}
