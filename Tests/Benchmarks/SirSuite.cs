using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Benchmarks;

/// <summary>SIR outbreaks a second on one thread beside baseline_processes.cpp, and the time of a sample as networks grow.</summary>
internal static class SirSuite
{
    private static readonly Epidemic OneStep = new(0) { Model = Model.Sir };
    private static readonly Epidemic Continuous = OneStep with { Continuous = true };

    /// <summary>Samples for the product and outbreaks for the baseline, each some seconds' worth.</summary>
    private static readonly (Epidemic Process, double Lambda, string Mode, long Samples, long Outbreaks)[] Cases =
    [
        (OneStep, 1.5, "percolation", 4000, 50_000_000),
        (Continuous, 1.5, "sir", 1000, 30_000),
        (OneStep, 0.2, "sir", 10_000, 50_000_000),
        (Continuous, 0.2, "sir", 2000, 50_000_000),
    ];

    public static void Run(string[] arguments)
    {
        if (arguments is ["scale"])
        {
            Scale();
            return;
        }

        using var bench = new Bench();
        var (baseline, network) = (new Baseline(bench, "baseline_processes"), Samples.Load("ucm-100000-2.25")!);
        Bench.Header("Process", "λ", "Outbreaks/s", "Baseline's mode", "Over the baseline", "Size", "Baseline's size");
        foreach (var (process, lambda, mode, samples, outbreaks) in Cases)
        {
            var epidemic = process.WithLambda(network, lambda);
            var (seconds, size) = Time(network, epidemic, samples);
            Samples.WriteArcs(network, epidemic, Path.Combine(bench.Folder, "arcs.txt"));
            var theirs = baseline.Run("arcs.txt", mode, $"{outbreaks}", epidemic.Continuous ? "continuous" : "1");
            var rate = network.NodeCount * samples / seconds;
            Bench.Row(
                epidemic.Continuous ? "Continuous" : "One step",
                $"{lambda}",
                $"{rate:G3}",
                mode,
                Bench.Times(rate / (double)theirs["avalanches_per_second"]!),
                $"{size:G5}",
                $"{(double)theirs["size"]!:G5}"
            );
        }
    }

    // The directed networks keep each arc with chance 0.7.
    private static void Scale()
    {
        Bench.Header("Nodes", "Arcs", "Directed", "Mean size", "ms a sample", "Peak GB so far");
        foreach (var nodes in new[] { 100_000, 1_000_000 })
        {
            var (whole, random) = (ConfigurationModel.Generate(nodes, 2.25), new Random(1));
            var kept = Enumerable
                .Range(0, nodes)
                .Select(node => Array.FindAll(whole.Neighbours(node).ToArray(), _ => random.NextDouble() < 0.7))
                .ToList();
            var arcs = 0;
            var directed = new Network(
                [0, .. kept.Select(row => arcs += row.Length)],
                [.. kept.SelectMany(row => row)],
                whole.Labels,
                isDirected: true
            );
            foreach (var network in new[] { whole, directed })
            {
                var (seconds, size) = Time(network, OneStep with { P = 1.6 / network.LargestEigenvalue }, 500);
                var peak = Bench.PeakGigabytes(Environment.ProcessId);
                Bench.Row(
                    $"{nodes:N0}",
                    $"{network.Targets.Length:N0}",
                    $"{network.IsDirected}",
                    $"{size:G4}",
                    $"{2 * seconds:F2}",
                    $"{peak:F2}"
                );
            }
        }
    }

    private static (double Seconds, double? Size) Time(Network network, Epidemic epidemic, long samples)
    {
        var before = Environment.CpuUsage.TotalTime;
        var result = Simulation.Run(network, epidemic, new SimulationOptions { Runs = samples }, threads: 1);
        return ((Environment.CpuUsage.TotalTime - before).TotalSeconds, result.Pooled.Size.Value);
    }
}
