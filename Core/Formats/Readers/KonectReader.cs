using Spreaders.Core.Formats.Import;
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
        var columns = EdgeColumns.Choose(reading, sample, heading, FormatName.Konect, request);
        if (weights == "dynamic")
        {
            reading.Remark("The file adds and removes edges over time; every edge that ever existed was kept.");
        }

        // Whatever the banner says, a third column is the weight and a fourth is the time.
        var hasWeights = reading.Weighing.IsOn
            ? sample.Rows.Any(row => row.Count > 2)
            : weights is not ("" or "unweighted" or "dynamic");
        var isWeighted = hasWeights && columns is { From: < 2, To: < 2 };
        return EdgeListReader.Read(
            reading,
            new EdgeLayout(sample, heading, columns)
            {
                Format = FormatName.Konect,
                IsCertain = true,
                IsDirected = preamble.Konect is null ? null : kind == "asym",
                IsTwoMode = kind == "bip" || reading.Rules.TwoMode,
                WeightColumn = isWeighted ? 2 : -1,
            }
        );
    }
}
