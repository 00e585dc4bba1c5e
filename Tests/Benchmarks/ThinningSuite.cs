using System.Text.Json.Nodes;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>What thinning costs in error: the error bars of a thinned run over those of an unthinned one as long.</summary>
internal static class ThinningSuite
{
    public static void Run(string[] arguments)
    {
        Bench.Header(
            "Network",
            "λ",
            "Runs",
            "L",
            "Weighted finite",
            "Per node: b",
            "duration",
            "size",
            "Pooled: b",
            "duration",
            "size"
        );
        (string Name, double Lambda, long Runs)[] cases =
        [
            ("ucm-100000-2.25.txt.gz", 1.1, 100),
            ("ucm-100000-2.25.txt.gz", 1.5, 4),
            ("ucm-10000-3.5.txt.gz", 1.2, 200),
            ("caves.txt", 1.3, 1000),
        ];
        foreach (var (name, lambda, runs) in cases.Where(one => arguments is [] || arguments.Any(one.Name.StartsWith)))
        {
            var network = NetworkFile.Read(Repository.Data(name)).Network;
            SimulationResult Simulate(bool thinning) =>
                Simulation.Run(
                    network,
                    lambda / network.LargestEigenvalue,
                    new()
                    {
                        Runs = runs,
                        Thinning = thinning,
                        Plain = true,
                    }
                );
            var (thinned, full) = (Simulate(true), Simulate(false));
            string Ratio(Func<SimulationResult, double?> error) => $"{error(thinned) / error(full):F3}";
            Bench.Row(
                name.Split(".txt")[0],
                $"{lambda}",
                $"{runs}",
                $"{thinned.ThinningThreshold}",
                $"{thinned.WeightedFinite}",
                Ratio(result => result.Nodes.Average(node => node.BHigh - node.BLow)),
                Ratio(result => result.Nodes.Average(node => node.Duration.Error)),
                Ratio(result => result.Nodes.Average(node => node.Size.Error)),
                Ratio(result => result.Pooled.B.Error),
                Ratio(result => result.Pooled.Duration.Error),
                Ratio(result => result.Pooled.Size.Error)
            );
        }
    }

    /// <summary>The infections that an unthinned run would simulate, over those that a thinned one did.</summary>
    public static double WorkSaved(Network network, JsonNode thinned)
    {
        // The mean cost of an infinite avalanche, from single runs of evenly spread seeds.
        var kernel = EpidemicProcess.KernelFor(new(network, new((double)thinned["p"]!), new() { Thinning = false, Plain = true }));
        var (log, random) = (new PilotLog(), kernel.PilotStream);
        while (log.TakeOffs < 200)
        {
            kernel.Probe(
                random.Below(network.NodeCount),
                1,
                random.For(0),
                Kernel.NoThinning,
                log,
                CancellationToken.None
            );
        }

        var b = (double)thinned["b"]!;
        var full = (1 - b) * log.TakeOffInfections / log.TakeOffs + b * (double)thinned["size"]!;
        return full * (double)thinned["avalanches"]! / (double)thinned["infections"]!;
    }
}
