using Spreaders.Core.Estimates;

namespace Spreaders.Benchmarks;

/// <summary>
/// The CPU time for a given error per node: time × variance between seeds, plain over guided, on one thread.
/// Arguments choose cases by the start of their names.
/// </summary>
internal static class GuideSuite
{
    private static readonly Case[] Cases =
    [
        new("ucm-100000-2.25", 0.9, RankBy.Size, 1000, 20_000_000),
        new("ucm-10000-2.25", 1.1, RankBy.Endemic, 100, 100_000),
        new("ucm-100000-2.25", 1.5, RankBy.Endemic, 100, 1000),
        new("email-Enron.txt.gz", 0.9, RankBy.Size, 4000, 10_000_000),
        new("email-Enron.txt.gz", 1.5, RankBy.Endemic, 100, 2000),
        new("sp_school_day1.gexf.gz", 0.9, RankBy.Size, 50_000, 1_000_000),
        new("sp_school_day1.gexf.gz", 1.5, RankBy.Endemic, 500, 5000),
        new("USpowerGrid.net", 0.9, RankBy.Size, 20_000, 20_000_000),
        new("USpowerGrid.net", 1.5, RankBy.Endemic, 2000, 1_000_000),
        new("caves.txt", 1.3, RankBy.Size, 1000, 50_000),
    ];

    public static void Run(string[] arguments)
    {
        using var bench = new Bench();
        var baseline = new Baseline(bench, "baseline");
        Bench.Header(
            "Network",
            "λ",
            "Measure",
            "Time a run",
            "Variance",
            "Gain",
            "Gain of the ten hubs",
            "Over baseline.cpp"
        );
        foreach (
            var one in Cases.Where(one => arguments is [] || arguments.Any($"{one.Network} {one.Lambda}".StartsWith))
        )
        {
            if (Samples.Load(one.Network) is not { } network)
            {
                Bench.Row(one.Network, $"{one.Lambda}", Samples.Missing);
                continue;
            }

            var p = one.Lambda / network.LargestEigenvalue;
            Precision Measure(bool isPlain) =>
                Precision.Of(network, new(p), one.Measure, new() { Runs = one.Runs, Plain = isPlain });
            var (plain, guided) = (Measure(isPlain: true), Measure(isPlain: false));
            var time = guided.Seconds / plain.Seconds;
            var gain = plain.All / guided.All / time;

            // The baseline's estimates are the plain ones, without the little that thinning adds to their variance.
            Samples.WriteEdges(network, Path.Combine(bench.Folder, "edges.txt"));
            var theirs = (double)baseline.Run("edges.txt", $"{p}", $"{one.Avalanches}")["avalanches_per_second"]!;
            Bench.Row(
                one.Network,
                $"{one.Lambda}",
                one.Measure == RankBy.Size ? "size" : "b",
                $"{time:F2}",
                $"1/{plain.All / guided.All:G3}",
                Bench.Times(gain),
                Bench.Times(plain.Hubs / guided.Hubs / time),
                Bench.Times(gain * network.NodeCount * one.Runs / plain.Seconds / theirs)
            );
        }
    }

    /// <summary>Runs a node for the product and avalanches for the baseline, each some seconds' worth.</summary>
    private sealed record Case(string Network, double Lambda, RankBy Measure, long Runs, long Avalanches);
}
