using Spreaders.Core.Estimates;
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
            .. HeaderStart.Split(',').Union(parameters.Measures.SelectMany(ColumnsOf)),
            .. parameters.Theories.SelectMany(theory => Predicted(parameters).Select(one => Column(theory, one))),
        ]
    );

    /// <summary>The name of the column of a theory's values or, with no theory, of the simulated ones.</summary>
    public static string Column(Theory? theory, Measure measure) =>
        theory is null ? measure.Key : $"{theory.Value.Name()}_{measure.Key}";

    /// <summary>The simulated value, and then a probability's interval or a mean's standard error.</summary>
    public static string[] ColumnsOf(Measure measure) =>
        measure.IsProbability
            ? [measure.Key, $"{measure.Key}_low", $"{measure.Key}_high"]
            : [measure.Key, measure.ErrorKey()];

    public static Measure[] Predicted(RunParameters parameters) =>
        [.. parameters.Measures.Where(measure => measure.Predicted is not null)];

    public void Add(PointTable table, CancellationToken cancellation)
    {
        // Every file has the columns of the header's start. Those of a measure that the process lacks stay empty.
        var header = csv.Header;
        var simulated = parameters.Measures.Select(measure => (measure, header.IndexOf(measure.Key))).ToArray();
        var predicted = Predicted(parameters);
        var cells = new double?[header.Length];
        foreach (var (place, node) in table.Order.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            Set(1, network.Degree(node), table.P, table.Lambda, place + 1, table.Simulation?.Nodes[node].Runs);
            foreach (var (measure, at) in simulated)
            {
                var (value, error, low, high) = table.Simulated(node, measure);
                Set(at, measure.IsProbability ? [value, low, high] : [value, error]);
            }

            var next = header.Length - table.Predictions.Count * predicted.Length;
            foreach (var prediction in table.Predictions)
            {
                foreach (var measure in predicted)
                {
                    cells[next++] = prediction.Value(measure, node);
                }
            }

            csv.Row([network.Label(node)], cells.AsSpan(1));
        }

        void Set(int first, params ReadOnlySpan<double?> values) => values.CopyTo(cells.AsSpan(first));
    }

    public void Dispose() => csv.Dispose();
}
