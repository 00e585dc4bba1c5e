using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>What the parts that all silos share can carry: a dozen silos, and batches of one block of runs.</summary>
/// <remarks>
/// The silos claim 3,204 threads between them, so the run has as many jobs under way as on 100 silos of 32. They share
/// this machine's cores, so the rate reached is a floor. What one core could carry follows from CPU time: all that the
/// busiest silo spends beyond the median one is charged to the run grain, as if none of it ran in parallel.
/// </remarks>
internal static class CapacitySuite
{
    private const int Silos = 12;
    private const int Threads = 267;
    private const string Cheap = "--p 0.001 --theory none --no-report";

    public static void Run()
    {
        using var bench = new Bench();
        using var cluster = new BenchCluster(bench, Silos, Threads);
        foreach (var nodes in new[] { 2, 1000, 30_000 })
        {
            File.WriteAllLines(
                Path.Combine(bench.Folder, $"{nodes}.txt"),
                Enumerable.Range(1, nodes - 1).Select(node => $"{node - 1} {node}")
            );
        }

        Bench.Header(
            "Run",
            "Batches",
            "Reached, a second",
            "Run grain's silo: a second of one core",
            "Redis: a second of one core",
            "Redis commands a batch",
            "Bytes a batch",
            "Retries"
        );
        bench.Variables["SPREADERS_WORK_PER_BATCH"] = "1";
        Measure(bench, cluster, "Warming up", "1000.txt", $"{Cheap} --runs 3e4");
        Measure(bench, cluster, "A shard for each batch", "30000.txt", $"{Cheap} --runs 100");
        Measure(bench, cluster, "1,000 shards", "1000.txt", $"{Cheap} --runs 5e4");
        Measure(bench, cluster, "2 shards", "2.txt", $"{Cheap} --runs 2.5e7");

        bench.Variables.Remove("SPREADERS_WORK_PER_BATCH");
        Bench.Header("10⁵ nodes", "Rounds", "On the silos s");
        foreach (var options in new[] { "--runs 100", "--runs 100", "--runs 100 --top 10 --tolerance 0.0005" })
        {
            bench.Run(
                Repository.Data("ucm-100000-2.25.txt.gz"),
                $"--lambda 1.5 {options} --theory none --no-report --cluster {cluster.Address}"
            );
            var rounds = 1 + ((int?)bench.Record["results"]![0]!["settling"]?["rounds"] ?? 0);
            Bench.Row($"`{options}`", $"{rounds}", $"{(double)bench.Record["timings"]!["compute"]!:F1}");
        }
    }

    private static void Measure(Bench bench, BenchCluster cluster, string name, string network, string options)
    {
        var (silosBefore, before) = (cluster.SiloSeconds(), cluster.Redis());
        bench.Run(network, $"{options} --cluster {cluster.Address}");
        var (silos, after) = (
            cluster.SiloSeconds().Zip(silosBefore, (end, start) => end - start).Order().ToList(),
            cluster.Redis()
        );
        var batches = (double)bench.Record["execution"]!["batches"]!;
        Bench.Row(
            name,
            $"{batches:N0}",
            $"{batches / (double)bench.Record["timings"]!["compute"]!:N0}",
            $"{batches / (silos[^1] - silos[Silos / 2]):N0}",
            $"{batches / (after.Seconds - before.Seconds):N0}",
            $"{(after.Commands - before.Commands) / batches:G2}",
            $"{(after.Bytes - before.Bytes) / batches:N0}",
            $"{bench.Record["execution"]!["retries"]}"
        );
    }
}
