using Spreaders.Core.Centralities;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Results;

/// <summary>centralities.csv: a row for each node, in label order.</summary>
internal static class CentralitiesCsv
{
    public const string Header = "node,degree,kcore,eigenvector,nonbacktracking";

    public static void Write(Stream stream, Network network, CentralityTable table)
    {
        using var csv = new CsvWriter(stream, Header.Split(','));
        for (var node = 0; node < network.NodeCount; node++)
        {
            csv.Row(
                [network.Label(node)],
                network.Degree(node),
                table.KCore[node],
                table.Eigenvector[node],
                table.NonBacktracking[node]
            );
        }
    }
}
