using System.Diagnostics;
using System.Globalization;
using System.Net.NetworkInformation;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>One and two silos of one thread each, with the load that a batch causes. "million" runs 10⁶ nodes on two.</summary>
internal static class ClusterSuite
{
    private const string Port = "17379";

    public static void Run(string[] arguments)
    {
        using var bench = new Bench();
        (bench.Variables["SPREADERS"], bench.Variables["BASE_PORT"]) = (Bench.Product, Port);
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
            "Batches",
            "A batch: packets",
            "Redis commands",
            "kB written",
            "Redis CPU ms",
            "silo CPU ms outside the kernel",
            "Peak GB: client, silos, Redis"
        );
        (double? Whole, double? Compute) first = default;
        for (var silos = million ? 2 : 1; silos <= 2; silos++)
        {
            var script = Path.Combine(Repository.Root, "deploy", "local-cluster.sh");
            var folder = bench.Variables["CLUSTER_DIR"] = Path.Combine(bench.Folder, $"cluster-{silos}");
            var address = bench.Time("bash", script, "start", $"{silos}").Output.Trim();
            try
            {
                // A second run finds the silos' code compiled, as most batches of a long run do.
                string[] names = silos == 1 || million ? [$"{silos}"] : [$"{silos}", $"{silos}, again"];
                foreach (var name in names)
                {
                    var before = Counters(bench, folder);
                    var run = bench.Run(network, $"{options} --cluster {address}");
                    var batches = (double)bench.Record["execution"]!["batches"]!;
                    var compute = (double)bench.Record["timings"]!["compute"]!;
                    var peaks = Ids(folder, "*").Select(Bench.PeakGigabytes).Prepend(run.PeakGigabytes);
                    Bench.Row([
                        name,
                        $"{run.Seconds:F1}",
                        $"{(first.Whole ??= run.Seconds) / run.Seconds:F2}×",
                        $"{compute:F1}",
                        $"{(first.Compute ??= compute) / compute:F2}×",
                        $"{batches}",
                        .. Counters(bench, folder).Zip(before, (end, start) => $"{(end - start) / batches:F1}"),
                        string.Join(", ", peaks.Select(peak => $"{peak:F2}")),
                    ]);
                }
            }
            finally
            {
                bench.Time("bash", script, "stop");
            }
        }
    }

    // Packets are all those on loopback, acknowledgements included, so they bound the messages from above.
    private static double[] Counters(Bench bench, string folder)
    {
        var info = bench
            .Time("redis-cli", "-h", "127.0.0.1", "-p", Port, "info")
            .Output.Split("\r\n")
            .Select(line => line.Split(':', 2))
            .ToList();
        double Redis(string key) => double.Parse(info.Single(line => line[0] == key)[1], CultureInfo.InvariantCulture);
        return
        [
            NetworkInterface
                .GetAllNetworkInterfaces()
                .Where(one => one.NetworkInterfaceType == NetworkInterfaceType.Loopback)
                .Sum(one => one.GetIPStatistics().UnicastPacketsSent),
            Redis("total_commands_processed"),
            Redis("total_net_input_bytes") / 1e3,
            1e3 * (Redis("used_cpu_user") + Redis("used_cpu_sys")),
            Ids(folder, "silo-*").Sum(MillisecondsOutsideKernel),
        ];
    }

    private static double MillisecondsOutsideKernel(int silo)
    {
        using var process = Process.GetProcessById(silo);
        var compute = process
            .Threads.Cast<ProcessThread>()
            .Where(thread =>
                File.ReadAllText($"/proc/{silo}/task/{thread.Id}/comm").StartsWith("compute", StringComparison.Ordinal)
            );
        return process.TotalProcessorTime.TotalMilliseconds
            - compute.Sum(thread => thread.TotalProcessorTime.TotalMilliseconds);
    }

    private static IEnumerable<int> Ids(string folder, string pattern) =>
        Directory
            .GetFiles(folder, $"{pattern}.pid")
            .OrderDescending()
            .Select(file => int.Parse(File.ReadAllText(file).Trim().Split(' ')[0], CultureInfo.InvariantCulture));
}
