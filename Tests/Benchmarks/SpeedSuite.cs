using System.Globalization;
using System.Text.Json.Nodes;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>
/// Avalanches a second on one thread: the whole command beside baseline.cpp and graph-tool. The product's rate is
/// from the difference between a long run and one with no transmission. Arguments choose cases by the start of their names.
/// </summary>
internal static class SpeedSuite
{
    private const string Bare = "--plain --threads 1 --theory none --no-report";
    private const string Python = "/usr/bin/python3";

    /// <summary>Runs a node for the product and avalanches for the baseline, each some seconds' worth.</summary>
    private static readonly Case[] Cases =
    [
        new("ucm-100000-2.25", "--lambda 0.9", 2500, 20_000_000, Turns: 3),
        new("ucm-100000-2.25", "--lambda 1.1", 30, 100_000, Turns: 3),
        new("ucm-100000-2.25", "--lambda 1.5", 300, 3000, Turns: 2),
        new("ucm-100000-2.25", "--lambda 1.5 --no-thinning", 1, 5000),
        new("ucm-10000-3.5", "--lambda 0.9", 15_000, 20_000_000),
        new("ucm-10000-3.5", "--lambda 1.5", 600, 2500),
        new("email-Enron.txt.gz", "--lambda 0.9", 10_000, 18_346_000),
        new("email-Enron.txt.gz", "--lambda 1.5", 1500, 7000),
        new("USpowerGrid.net", "--lambda 0.9", 60_000, 49_410_000),
        new("USpowerGrid.net", "--lambda 2", 200, 49_410),
        new("dense", "--p 0.9 --no-thinning", 300, 1000),
        new("dense", "--p 0.9 --no-thinning --back-to-back", 300, 600),
    ];

    public static void Run(string[] arguments)
    {
        using var bench = new Bench();
        var here = Path.Combine(Repository.Root, "Tests", "Benchmarks");
        var baseline = new Baseline(bench, "baseline");
        var graphTool =
            File.Exists(Python)
            && bench
                .Time(Python, "-c", "import importlib.util as u; print(bool(u.find_spec('graph_tool')))")
                .Output.Trim() == "True";
        Bench.Header(
            "Network",
            "Options",
            "Avalanches/s",
            "Over baseline.cpp",
            "of which kernel",
            "and thinning",
            "With AVX2",
            "Over graph-tool",
            "Largest z"
        );
        foreach (
            var one in Cases.Where(one => arguments is [] || arguments.Any($"{one.Network} {one.Options}".StartsWith))
        )
        {
            if (Samples.Load(one.Network) is not { } network)
            {
                Bench.Row(one.Network, one.Options, Samples.Missing);
                continue;
            }

            Samples.WriteEdges(network, Path.Combine(bench.Folder, "edges.txt"));
            var backToBack = one.Options.Contains("back-to-back", StringComparison.Ordinal);
            double Seconds(long runs) =>
                bench.Run("edges.txt", $"{one.Options} --runs {runs} {Bare}").Seconds;
            double least = double.MaxValue,
                wide = double.MaxValue,
                narrowest = double.MaxValue,
                plain = 0;
            JsonNode ours = new JsonObject(),
                theirs = ours;
            for (var turn = 0; turn < one.Turns; turn++)
            {
                least = Math.Min(least, bench.Run("edges.txt", $"--p 0 --runs 1 {Bare}").Seconds);
                bench.Variables["DOTNET_EnableAVX512"] = "0";
                narrowest = Math.Min(narrowest, Seconds(one.Runs));
                bench.Variables.Clear();
                wide = Math.Min(wide, Seconds(one.Runs));
                ours = bench.Record["results"]![0]!;
                string[] options =
                [
                    "edges.txt",
                    $"{ours["p"]}",
                    $"{one.Avalanches}",
                    .. backToBack ? ["back-to-back"] : Array.Empty<string>(),
                ];
                theirs = baseline.Run(options);
                plain = Math.Max(plain, (double)theirs["avalanches_per_second"]!);
            }

            var (p, extra) = ($"{ours["p"]}", network.NodeCount * one.Runs);
            var (rate, narrow) = (extra / (wide - least), extra / (narrowest - least));
            var z = Distance(
                bench,
                ours,
                one.Avalanches,
                (double)theirs["b"]!,
                (double?)theirs["duration"],
                (double?)theirs["size"]
            );
            var peer = "–";
            if (graphTool && !backToBack)
            {
                var count = Math.Clamp(one.Avalanches / 20, 100, 2000);
                var result = JsonNode.Parse(
                    bench.Time(Python, Path.Combine(here, "graph_tool_sis.py"), "edges.txt", p, $"{count}").Output
                )!;
                z = Math.Max(
                    z,
                    Distance(
                        bench,
                        ours,
                        count,
                        1 - (double)result["infinite_fraction"]![0]!,
                        (double?)result["finite_duration"]?[0],
                        (double?)result["finite_size"]?[0]
                    )
                );
                peer = Bench.Times(rate / (double)result["avalanches_per_cpu_second"]!);
            }

            var saved = ours["thinning"]!["threshold"] is null ? 1 : ThinningSuite.WorkSaved(network, ours);
            Bench.Row(
                one.Network,
                one.Options,
                $"{rate:G3}",
                Bench.Times(rate / plain),
                Bench.Times(rate / plain / saved),
                Bench.Times(saved),
                Bench.Times(narrow / plain),
                peer,
                $"{z:F1}"
            );
            if (z > 5)
            {
                throw new InvalidOperationException("The answers differ by more than 5 standard errors.");
            }
        }
    }

    /// <summary>The largest difference in b, duration and size, in standard errors from the product's distributions.</summary>
    private static double Distance(
        Bench bench,
        JsonNode ours,
        long avalanches,
        double b,
        double? duration,
        double? size
    )
    {
        var share = 1.0 / avalanches + 1 / (double)ours["avalanches"]!;
        var finite = (double)ours["b"]!;
        var bins = File.ReadLines(Path.Combine(bench.Folder, "results", "distributions.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToLookup(
                cells => cells[0],
                cells => Array.ConvertAll(cells[3..6], cell => double.Parse(cell, CultureInfo.InvariantCulture))
            );
        double Z(string name, double? theirs) =>
            (double?)ours[name] is { } mean && theirs is not null
                ? Math.Abs(theirs.Value - mean)
                    / Math.Sqrt(
                        1e-12
                            + bins[name].Sum(bin => bin[2] * Math.Pow((bin[0] + bin[1]) / 2 - mean, 2)) * share / finite
                    )
                : 0;
        return new[]
        {
            Math.Abs(b - finite) / Math.Sqrt((finite * (1 - finite) + share) * share),
            Z("duration", duration),
            Z("size", size),
        }.Max();
    }

    /// <summary>The programs take turns, and each keeps its best: other load only ever slows them.</summary>
    private sealed record Case(string Network, string Options, long Runs, long Avalanches, int Turns = 1);
}
