using MathNet.Numerics.Distributions;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Benchmarks;

/// <summary>
/// The other processes on one thread: plain avalanches a second beside baseline_processes.cpp, and the guide's gain as in
/// <see cref="GuideSuite"/>. Arguments choose cases by the start of their names.
/// </summary>
internal static class ProcessSuite
{
    private static readonly Case[] Cases =
    [
        new("Log-normal weights", new(0), 0.9, 1000, 10_000_000) { IsWeighted = true },
        new("Recovery 0.2", new(0) { Recovery = 0.2 }, 0.9, 100, 2_000_000),
        new("Continuous", new(0) { Continuous = true }, 0.9, 200, 5_000_000),
        new("Continuous", new(0) { Continuous = true }, 1.5, 20, 400),
    ];

    public static void Run(string[] arguments)
    {
        using var bench = new Bench();
        var (baseline, plain) = (new Baseline(bench, "baseline_processes"), Samples.Load("ucm-100000-2.25")!);
        Bench.Header(
            "Process",
            "λ",
            "Plain avalanches/s",
            "Over baseline_processes.cpp",
            "Guide's gain",
            "Size",
            "Baseline's size"
        );
        foreach (var one in Cases.Where(one => arguments is [] || arguments.Any($"{one.Name} {one.Lambda}".StartsWith)))
        {
            var network = one.IsWeighted ? WithLogNormalWeights(plain) : plain;
            var epidemic = one.Process.WithLambda(network, one.Lambda);
            var measure = one.Lambda < 1 ? RankBy.Size : RankBy.Endemic;
            var ours = Precision.Of(
                network,
                epidemic,
                measure,
                new SimulationOptions { Runs = one.Runs, Plain = true }
            );
            var guided = Precision.Of(network, epidemic, measure, new SimulationOptions { Runs = one.Runs });
            Samples.WriteArcs(network, epidemic, Path.Combine(bench.Folder, "arcs.txt"));
            var theirs = baseline.Run(
                "arcs.txt",
                "sis",
                $"{one.Avalanches}",
                epidemic.Continuous ? "continuous" : $"{epidemic.Recovery}"
            );
            var rate = network.NodeCount * one.Runs / ours.Seconds;
            Bench.Row(
                one.Name,
                $"{one.Lambda}",
                $"{rate:G3}",
                Bench.Times(rate / (double)theirs["avalanches_per_second"]!),
                Bench.Times(ours.All * ours.Seconds / (guided.All * guided.Seconds)),
                $"{guided.Pooled.Size.Value:F3}",
                $"{(double)theirs["size"]!:F3}"
            );
        }
    }

    private static Network WithLogNormalWeights(Network network)
    {
        var weights = new LogNormal(0, 1, new Random(1));
        return Network.FromEdges(
            from node in Enumerable.Range(0, network.NodeCount)
            from other in network.Neighbours(node).ToArray()
            where other > node
            select ($"{node}", $"{other}", weights.Sample())
        );
    }

    /// <summary>Runs a node for the product and avalanches for the baseline, each some seconds' worth.</summary>
    private sealed record Case(string Name, Epidemic Process, double Lambda, long Runs, long Avalanches)
    {
        public bool IsWeighted { get; init; }
    }
}
