using nietras.SeparatedValues;

namespace Spreaders.Client.Results;

/// <summary>distributions.csv: for each p, the log-binned distributions of finite duration and size.</summary>
internal sealed class DistributionsCsv(Stream stream) : IDisposable
{
    public const string Header = "observable,p,lambda,low,high,probability,density";

    private readonly CsvWriter csv = new(stream, Header.Split(','));

    /// <summary>The bins by observable and p, each at the geometric middle of its values.</summary>
    public static ILookup<(string, double), (double Value, double Density)> Read(string path)
    {
        using var reader = SavedPoint.Open(path);
        return reader
            .Enumerate(row =>
                (
                    Key: (row["observable"].ToString(), row["p"].Parse<double>()),
                    Bin: (
                        Math.Sqrt(row["low"].Parse<double>() * row["high"].Parse<double>()),
                        row["density"].Parse<double>()
                    )
                )
            )
            .ToLookup(row => row.Key, row => row.Bin);
    }

    public void Add(PointTable table)
    {
        if (table.Simulation is not { } simulation)
        {
            return;
        }

        foreach (
            var (name, histogram, most) in new[]
            {
                ("duration", simulation.Durations, simulation.Options.MaxSteps),
                ("size", simulation.Sizes, long.MaxValue),
            }
        )
        {
            foreach (var (low, binEnd, probability) in histogram.Bins())
            {
                // The cut-off narrows the last bin of durations.
                var high = Math.Min(binEnd, most);
                csv.Row([name], table.P, table.Lambda, low, high, probability, probability / (high - low + 1));
            }
        }
    }

    public void Dispose() => csv.Dispose();
}
