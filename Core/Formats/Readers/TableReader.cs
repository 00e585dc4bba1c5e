using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Decides whether rows of cells are an edge list, an adjacency list or a matrix, and has them read.</summary>
internal static class TableReader
{
    /// <summary>An edge list often has up to so many columns, so a matrix this small gets a doubt.</summary>
    private const int UsualColumns = 4;

    public static DetectedFormat Read(NetworkImport import)
    {
        var source = import.Source;
        var format = import.RequestedFormat;
        var preamble = Preamble.Read(source);
        import.StatedSize = preamble.StatedSize();
        var sample = TableSample.Take(source, preamble.Separator ?? SeparatorChoice.Choose(import));
        var comments = preamble.LastComment is null ? "" : ", only comments (quote labels that start with # or %)";
        var isEmpty = sample is { Rows: [], IsWhole: true };
        source.RequireOfFile(!isEmpty, $"no edges{comments}. Give a file that joins at least two nodes.");

        var mustGuess = format is null && import.RequestedColumns is null;
        if (format == FormatName.AdjacencyList || (mustGuess && preamble.IsNetworkXAdjacencyList))
        {
            return AdjacencyListReader.Read(import, sample.Separator);
        }

        if (format == FormatName.Konect || (format is null && preamble.Konect is not null))
        {
            return EdgeListReader.Read(import, EdgeLayout.OfKonect(import, sample, preamble));
        }

        var mayBeMatrix = (mustGuess || format == FormatName.Matrix) && sample.Rows.Length > 0;
        return mayBeMatrix && FindMatrix(import, sample) is { } matrix
            ? new AdjacencyMatrixReader(import, matrix, sample.Separator).Read()
            : EdgeListReader.Read(import, EdgeLayout.Of(import, sample, preamble));
    }

    /// <summary>The layout of the matrix, or null if the rows are better read as edges.</summary>
    private static MatrixLayout? FindMatrix(NetworkImport import, TableSample sample)
    {
        var matrix = MatrixLayout.Of(sample) with { SidesDiffer = import.Settings.TwoMode };
        var isRequested = import.RequestedFormat == FormatName.Matrix;
        if (isRequested || (matrix.SidesDiffer && matrix.MayBeTwoMode()) || matrix.IsLikely(sample.IsWhole))
        {
            var lacksLabels = matrix.Names is null or ["0", ..] || !matrix.HasRowLabels;
            if (!isRequested && matrix.Size <= UsualColumns && lacksLabels)
            {
                import.Doubt("The table was read as a matrix. If each row is an edge instead, use --format edgelist.");
            }

            return matrix;
        }

        import.Source.Require(
            !matrix.MayBeTwoMode(),
            "this looks like a matrix whose rows and columns have different labels. Use --format matrix to "
                + "read it as a two-mode network, or --columns to read an edge list.",
            matrix.LastLine
        );
        if (matrix.IsPossible())
        {
            import.Remark(
                "Each row was read as an edge. If the table is an adjacency matrix instead, use --format matrix.",
                isDoubt: !matrix.ReadsAsEdges()
            );
        }

        return null;
    }
}
