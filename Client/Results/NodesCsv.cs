using System.Runtime.InteropServices;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>nodes.csv: a row for each p and node, best rank first.</summary>
internal sealed class NodesCsv(Stream stream, Network network, RunParameters parameters) : IDisposable
{
    public const string HeaderStart = "node,degree,p,lambda,rank,runs,b,b_low,b_high,duration,duration_se,size,size_se";

    private readonly CsvWriter csv = new(
        stream,
        [
            .. HeaderStart.Split(','),
            .. parameters.Coverage ? ["coverage", "coverage_se"] : Array.Empty<string>(),
            .. parameters.Theories.SelectMany(theory =>
                new[] { $"{theory.Name()}_b", $"{theory.Name()}_duration", $"{theory.Name()}_size" }
            ),
        ]
    );

    public void Add(PointTable table, CancellationToken cancellation)
    {
        var cells = new List<double?>();
        foreach (var (place, node) in table.Order.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var estimate = table.Simulation?.Nodes[node];
            cells.Clear();
            cells.AddRange(network.Degree(node), table.P, table.Lambda, place + 1, parameters.Runs);
            cells.AddRange(estimate?.B, estimate?.BLow, estimate?.BHigh);
            cells.AddRange(
                estimate?.Duration.Value,
                estimate?.Duration.Error,
                estimate?.Size.Value,
                estimate?.Size.Error
            );
            if (parameters.Coverage)
            {
                cells.AddRange(estimate?.Coverage.Value, estimate?.Coverage.Error);
            }

            foreach (var prediction in table.Predictions)
            {
                cells.AddRange(prediction.B(node), prediction.Duration(node), prediction.Size(node));
            }

            csv.Row([network.Label(node)], CollectionsMarshal.AsSpan(cells));
        }
    }

    public void Dispose() => csv.Dispose();
}
