using Spreaders.Core.Formats.Tables;

namespace Spreaders.Core.Formats.Readers;

/// <summary>KONECT: an edge list under "% sym|asym|bip WEIGHTS", with the columns from, to, weight and time.</summary>
/// <remarks>Under bip each side counts its ids from 1, so "1 1" is an edge between two nodes.</remarks>
internal static class KonectReader
{
    public static Interpretation Read(Reading reading, TableSample sample, Preamble preamble, ColumnRequest? request)
    {
        var (kind, weights) = preamble.Konect ?? ("sym", "");
        var heading = new TableHeading([], null, sample.Rows);
        var columns = EdgeColumns.Choose(reading, heading, FormatName.Konect, request);
        if (weights == "dynamic")
        {
            reading.Remark("The file adds and removes edges over time; every edge that ever existed was kept.");
        }

        var isWeighted = weights is not ("" or "unweighted" or "dynamic") && columns is { From: < 2, To: < 2 };
        return EdgeListReader.Read(
            reading,
            new EdgeLayout(sample, heading, columns)
            {
                Format = FormatName.Konect,
                IsCertain = true,
                IsDirected = kind == "asym",
                IsTwoMode = kind == "bip",
                WeightColumn = isWeighted ? 2 : -1,
            }
        );
    }
}
