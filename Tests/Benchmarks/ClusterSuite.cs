using System.Globalization;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>One and two silos of one thread each, with the load that a batch puts on Redis. "million" runs 10⁶ nodes on two.</summary>
internal static class ClusterSuite
{
    private const string Port = "17379";

    public static void Run(string[] arguments)
    {
        using var bench = new Bench();
        (bench.Variables["SPREADERS"], bench.Variables["BASE_PORT"]) = (Bench.Product, Port);
        var (network, options) = (
            Repository.Data("ucm-100000-2.25.txt.gz"),
            "--lambda 1.5 --runs 4000 --theory none --no-report"
        );
        if (arguments is ["million"])
        {
            (network, options) = ("million.txt", CommandSuite.MillionOptions);
            bench.Time(Bench.Product, "generate", "--nodes", "1000000", "--gamma", "2.25", "--out", network);
        }

        Bench.Header(
            "Silos",
            "Seconds",
            "Speed-up",
            "Batches",
            "Redis commands a batch",
            "kB written a batch",
            "Redis CPU ms a batch",
            "Peak GB: client, silos, Redis"
        );
        double? first = null;
        for (var silos = arguments is ["million"] ? 2 : 1; silos <= 2; silos++)
        {
            var script = Path.Combine(Repository.Root, "deploy", "local-cluster.sh");
            var folder = bench.Variables["CLUSTER_DIR"] = Path.Combine(bench.Folder, $"cluster-{silos}");
            var address = bench.Time("bash", script, "start", $"{silos}").Output.Trim();
            try
            {
                var run = bench.Run(network, $"{options} --cluster {address}");
                var batches = (double)bench.Record["execution"]!["batches"]!;
                var info = bench
                    .Time("redis-cli", "-h", "127.0.0.1", "-p", Port, "info")
                    .Output.Split("\r\n")
                    .Select(line => line.Split(':', 2))
                    .ToList();
                double Each(string key) =>
                    double.Parse(info.Single(line => line[0] == key)[1], CultureInfo.InvariantCulture) / batches;
                var peaks = Directory
                    .GetFiles(folder, "*.pid")
                    .OrderDescending()
                    .Select(file =>
                        Bench.PeakGigabytes(
                            int.Parse(File.ReadAllText(file).Trim().Split(' ')[0], CultureInfo.InvariantCulture)
                        )
                    );
                Bench.Row(
                    $"{silos}",
                    $"{run.Seconds:F1}",
                    $"{(first ??= run.Seconds) / run.Seconds:F2}×",
                    $"{batches}",
                    $"{Each("total_commands_processed"):F0}",
                    $"{Each("total_net_input_bytes") / 1e3:F1}",
                    $"{1e3 * (Each("used_cpu_user") + Each("used_cpu_sys")):F2}",
                    string.Join(", ", peaks.Prepend(run.PeakGigabytes).Select(peak => $"{peak:F2}"))
                );
            }
            finally
            {
                bench.Time("bash", script, "stop");
            }
        }
    }
}
