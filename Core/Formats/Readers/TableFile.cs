using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Tables;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Decides whether rows of cells are an edge list, an adjacency list or a matrix, and has them read.</summary>
internal static class TableFile
{
    private const int RowsSampled = 5000;

    public static Interpretation Read(Reading reading, string? format, ColumnRequest? request)
    {
        var source = reading.Source;
        var preamble = Preamble.Read(source);
        reading.StatedSize = preamble.StatedSize;
        var sample = TableSample.Take(source, preamble.Separator ?? SeparatorChoice.Choose(reading), RowsSampled);
        if (sample.Rows.Length == 0 && sample.IsWhole)
        {
            var comments = preamble.LastComment is null ? "" : ", only comments (quote labels that start with # or %)";
            throw source.Fault(0, $"no edges{comments}. Give a file that joins at least two nodes.");
        }

        var isOpen = format is null && request is null;
        if (format == FormatName.AdjacencyList || (isOpen && preamble.IsNetworkXAdjacencyList))
        {
            return AdjacencyListReader.Read(reading, sample.Separator);
        }

        if (format == FormatName.Konect || (format is null && preamble.Konect is not null))
        {
            return KonectReader.Read(reading, sample, preamble, request);
        }

        if ((isOpen || format == FormatName.Matrix) && sample.Rows.Length > 0)
        {
            var matrix = MatrixLayout.Of(sample) with { SidesDiffer = reading.Rules.TwoMode };
            var isConfirmed = format == FormatName.Matrix || (matrix.SidesDiffer && matrix.MayBeTwoMode());
            if (isConfirmed || matrix.IsLikely(sample.IsWhole))
            {
                if (isOpen && matrix.Size <= 4 && (matrix.Names is null or ["0", ..] || !matrix.HasRowLabels))
                {
                    reading.Doubt(
                        "The table was read as a matrix. If each row is an edge instead, use --format edgelist."
                    );
                }

                return AdjacencyMatrixReader.Read(reading, matrix, sample.Separator);
            }

            if (matrix.MayBeTwoMode())
            {
                throw source.Fault(
                    matrix.LastLine,
                    "this looks like a matrix whose rows and columns have different labels. Use --format matrix to "
                        + "read it as a two-mode network, or --columns to read an edge list."
                );
            }

            if (matrix.IsPossible())
            {
                reading.Say(
                    "Each row was read as an edge. If the table is an adjacency matrix instead, use --format matrix.",
                    isDoubt: !matrix.ReadsAsEdges()
                );
            }
        }

        var heading =
            format == FormatName.Headerless
                ? new TableHeading([], null, sample.Rows)
                : TableHeading.Find(source, sample, preamble, request);
        return EdgeListReader.Read(reading, EdgeLayout.Of(reading, sample, preamble, heading, format, request));
    }
}
