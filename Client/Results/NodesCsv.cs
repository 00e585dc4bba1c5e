using System.Runtime.InteropServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;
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
            .. parameters.Model == Model.Sir ? ["major", "major_low", "major_high"] : Array.Empty<string>(),
            .. from theory in parameters.Theories
            from column in parameters.Model == Model.Sir ? ["size", "major"] : new[] { "b", "duration", "size" }
            select $"{theory.Name()}_{column}",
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
            cells.AddRange(network.Degree(node), table.P, table.Lambda, place + 1, estimate?.Runs);
            var recurrent = table.IsSir ? null : estimate;
            cells.AddRange(recurrent?.B, recurrent?.BLow, recurrent?.BHigh);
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

            if (table.IsSir)
            {
                cells.AddRange(estimate?.Major, estimate?.MajorLow, estimate?.MajorHigh);
            }

            foreach (var prediction in table.Predictions)
            {
                if (table.IsSir)
                {
                    cells.AddRange(prediction.Size(node), prediction.Major(node));
                }
                else
                {
                    cells.AddRange(prediction.B(node), prediction.Duration(node), prediction.Size(node));
                }
            }

            csv.Row([network.Label(node)], CollectionsMarshal.AsSpan(cells));
        }
    }

    public void Dispose() => csv.Dispose();
}
