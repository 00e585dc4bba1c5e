using Spreaders.Core.Estimates;

namespace Spreaders.Client.Results;

/// <summary>distributions.csv: for each p, the log-binned distributions of finite duration (not for SIR) and size.</summary>
internal sealed class DistributionsCsv(Stream stream) : IDisposable
{
    public const string Header = "observable,p,lambda,low,high,probability,density";

    private readonly CsvWriter csv = new(stream, Header.Split(','));

    public int Rows { get; private set; }

    /// <summary>The bins by observable and p, each at the geometric middle of its values.</summary>
    public static ILookup<(string, double), (double Value, double Density)> Read(string path, RunRecord run)
    {
        SavedTable.RequireWhole(path, run.DistributionRows);
        using var table = new SavedTable(path);
        var matcher = new PointMatcher(table, run);
        var bins = new List<((string, double) Key, (double Value, double Density) Bin)>();
        while (table.Next())
        {
            var key = (table.Label(table.Column("observable")), run.Results[matcher.Points()[0]].P);
            bins.Add((key, (Math.Sqrt(Number("low") * Number("high")), Number("density"))));
        }

        return bins.OrderBy(row => row.Bin.Value).ToLookup(row => row.Key, row => row.Bin);

        double Number(string name) => table.Number(table.Column(name));
    }

    public void Add(PointTable table)
    {
        if (table.Simulation is not { } simulation)
        {
            return;
        }

        var ticks = simulation.TicksPerTime;
        if (!table.IsSir)
        {
            Add("duration", simulation.Durations, (long)(simulation.Options.MaxSteps * ticks), ticks);
        }

        Add("size", simulation.Sizes, table.IsSir ? table.Network.NodeCount : long.MaxValue, 1);

        void Add(string name, Histogram histogram, long most, double unit)
        {
            // A whole number is its own bin's end. A time reaches half a tick beyond the tick that it is rounded to.
            var reach = unit > 1 ? 0.5 : 0;
            foreach (var (low, binEnd, probability) in histogram.Bins())
            {
                // The cut-off narrows the last bin of durations, and the number of nodes that of SIR's sizes.
                var high = Math.Min(binEnd, most);
                var density = probability / (high - low + 1) * unit;
                Rows++;
                csv.Row(
                    [name],
                    table.P,
                    table.Lambda,
                    (low - reach) / unit,
                    (high + reach) / unit,
                    probability,
                    density
                );
            }
        }
    }

    public void Dispose() => csv.Dispose();
}
