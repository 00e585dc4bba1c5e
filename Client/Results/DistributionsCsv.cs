namespace Spreaders.Client.Results;

/// <summary>distributions.csv: for each p, the log-binned distribution of each measure that has one.</summary>
internal sealed class DistributionsCsv(Stream stream) : IDisposable
{
    public const string Header = "observable,p,lambda,low,high,probability,density";

    private readonly CsvWriter csv = new(stream, Header.Split(','));

    public int Rows { get; private set; }

    /// <summary>The bins in ascending order, by a measure's key and p.</summary>
    public static ILookup<(string, double), SavedBin> Read(string path, RunRecord run)
    {
        SavedTable.RequireWhole(path, run.DistributionRows);
        using var table = new SavedTable(path);
        var matcher = new PointMatcher(table, run);
        var bins = new List<((string, double) Key, SavedBin Bin)>();
        while (table.Next())
        {
            var key = (table.Label(table.Column("observable")), run.Results[matcher.Points()[0]].P);
            bins.Add((key, new(Number("low"), Number("high"), Number("probability"), Number("density"))));
        }

        return bins.OrderBy(row => row.Bin.Low).ToLookup(row => row.Key, row => row.Bin);

        double Number(string name) => table.Number(table.Column(name));
    }

    public void Add(PointTable table)
    {
        var simulation = table.Simulation;
        foreach (var measure in table.Measures.Where(one => simulation is not null && one.Distribution is not null))
        {
            var (histogram, most) = measure.Distribution!(simulation!);
            var ticks = measure.Unit!(table.Process.Epidemic.Time).Ticks;

            // A bin of whole numbers ends at its last one. A bin of rounded times reaches half a tick further each way.
            var reach = ticks > 1 ? 0.5 : 0;
            foreach (var (low, binEnd, probability) in histogram.Bins())
            {
                // The measure's upper limit narrows the last bin.
                var high = Math.Min(binEnd, most);
                var from = (low - reach) / ticks;
                var density = probability / (high - low + 1) * ticks;
                csv.Row([measure.Key], table.P, table.Lambda, from, (high + reach) / ticks, probability, density);
                Rows++;
            }
        }
    }

    public void Dispose() => csv.Dispose();
}

/// <summary>A row of distributions.csv. Its probability is a share of the outbreaks that die out.</summary>
internal sealed record SavedBin(double Low, double High, double Probability, double Density)
{
    /// <summary>Its centre on a log axis.</summary>
    public double Middle => Math.Sqrt(Low * High);
}
