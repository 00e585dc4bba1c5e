using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>One and two silos of one thread each. "million" runs 10⁶ nodes on two.</summary>
internal static class ClusterSuite
{
    public static void Run(string[] arguments)
    {
        using var bench = new Bench();
        var million = arguments is ["million"];
        var network = million ? "million.txt" : Repository.Data("ucm-100000-2.25.txt.gz");
        var options = million
            ? CommandSuite.MillionOptions
            : "--lambda 1.5 --runs 4000 --plain --theory none --no-report";
        if (million)
        {
            bench.Time(Bench.Product, "generate", "--nodes", "1000000", "--gamma", "2.25", "--out", network);
        }

        Bench.Header(
            "Silos",
            "Whole command s",
            "Speed-up",
            "On the silos s",
            "Speed-up",
            "Peak GB: client, silos, Redis"
        );
        (double? Whole, double? Compute) first = default;
        for (var silos = million ? 2 : 1; silos <= 2; silos++)
        {
            using var cluster = new BenchCluster(bench, silos, threads: 1);
            var run = bench.Run(network, $"{options} --cluster {cluster.Address}");
            var compute = (double)bench.Record["timings"]!["compute"]!;
            Bench.Row(
                $"{silos}",
                $"{run.Seconds:F1}",
                $"{(first.Whole ??= run.Seconds) / run.Seconds:F2}×",
                $"{compute:F1}",
                $"{(first.Compute ??= compute) / compute:F2}×",
                string.Join(", ", cluster.PeakGigabytes.Prepend(run.PeakGigabytes).Select(peak => $"{peak:F2}"))
            );
        }
    }
}
