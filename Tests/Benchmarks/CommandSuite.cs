using System.Diagnostics;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Formats;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>Time and memory of whole commands. "million" adds the network of 10⁶ nodes, and its growth from 10⁵.</summary>
internal static class CommandSuite
{
    public const string MillionOptions = "--runs 100";

    public static void Run(string[] arguments)
    {
        using var bench = new Bench();
        if (arguments is ["million"])
        {
            Growth(bench);
            return;
        }

        Bench.Header("Command", "Seconds", "Peak GB");
        void Show(string name, Timed timed) => Bench.Row(name, $"{timed.Seconds:F2}", $"{timed.PeakGigabytes:F2}");
        Timed Median(Func<Timed> command) =>
            Enumerable.Range(0, 5).Select(_ => command()).OrderBy(timed => timed.Seconds).ElementAt(2);
        bench.Time(Bench.Product, "generate", "--nodes", "34", "--gamma", "2.25", "--out", "small.txt");
        Show("--help", Median(() => bench.Time(Bench.Product, "--help")));
        Show("info, 34 nodes", Median(() => bench.Time(Bench.Product, "info", "small.txt")));
        Show("run, 34 nodes, every default", Median(() => bench.Run("small.txt", "")));
        var large = Repository.Data("ucm-100000-2.25.txt.gz");
        Show("run, 10⁵ nodes, every default", bench.Run(large, ""));
        foreach (var count in new[] { 2, 20, 60 })
        {
            var lambdas = string.Join(',', Enumerable.Range(0, count).Select(step => $"{1.5 + step / 20.0}"));
            Show($"run, 10⁵ nodes, 10 runs, {count} values of λ", bench.Run(large, $"--runs 10 --lambda {lambdas}"));
        }

        const int Runs = 8000;
        double Seconds(int threads) =>
            bench.Run(large, $"--lambda 1.5 --runs {Runs} --threads {threads} --theory none --no-report").Seconds;
        var (one, two) = (Seconds(1), Seconds(2));
        var network = NetworkFile.Read(large).Network;
        var p = 1.5 / network.LargestEigenvalue;
        var clock = Stopwatch.StartNew();
        Simulation.Run(network, p, new() { Runs = Runs }, 2);
        var bare = clock.Elapsed.TotalSeconds;
        var compute = (double)bench.Record["timings"]!["compute"]!;
        Console.WriteLine(
            $"\nλ = 1.5, {Runs} runs, no theory: {one:F1} s on one thread and {two:F1} s on two, which is {one / two:F2}×."
        );
        Console.WriteLine(
            $"The library takes {bare:F1} s on two threads. The grains take {compute / bare:F3}× that, and the whole command {two / bare:F3}×."
        );
    }

    private static void Growth(Bench bench)
    {
        Bench.Header(
            "Nodes",
            "Edges",
            "Infections",
            "generate s",
            "load s",
            "compute s",
            "write s",
            "report s",
            "run s",
            "Peak GB",
            "Page MB"
        );
        foreach (var nodes in new[] { 100_000, 1_000_000 })
        {
            var generate = bench.Time(
                Bench.Product,
                "generate",
                "--nodes",
                $"{nodes}",
                "--gamma",
                "2.25",
                "--out",
                $"{nodes}.txt"
            );
            var run = bench.Run($"{nodes}.txt", MillionOptions);
            var (record, report) = (bench.Record, bench.Time(Bench.Product, "report", "results"));
            string Stage(string name) => $"{(double)record["timings"]![name]!:F1}";
            Bench.Row(
                $"{nodes:N0}",
                $"{(long)record["edges"]!:N0}",
                $"{record["results"]!.AsArray().Sum(point => (double)point!["infections"]!):G2}",
                $"{generate.Seconds:F1}",
                Stage("load"),
                Stage("compute"),
                Stage("write"),
                $"{report.Seconds:F1}",
                $"{run.Seconds:F0}",
                $"{run.PeakGigabytes:F2}",
                $"{new FileInfo(Path.Combine(bench.Folder, "results", "report.html")).Length / 1e6:F1}"
            );
        }
    }
}
