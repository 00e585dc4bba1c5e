using MathNet.Numerics.Statistics;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;

namespace Spreaders.Benchmarks;

/// <summary>
/// How often the 95% intervals hold the mean of many seeds, and their width over 1.96 times the spread between those
/// seeds. Hubs are the 20 highest degrees, and minor nodes the lower half. Arguments choose cases by the start of their names.
/// </summary>
internal static class CoverageSuite
{
    private static readonly (string Network, double Lambda, int Seeds)[] Cases =
    [
        ("ucm-10000-2.25", 0.9, 40),
        ("ucm-10000-2.25", 1.5, 30),
        ("inf-openflights.edges", 0.9, 60),
        ("USpowerGrid.net", 1.5, 30),
        ("karate_club.graphml", 1.5, 200),
    ];

    public static void Run(string[] arguments)
    {
        Bench.Header("Network", "λ", "Runs", "b, hubs", "b, minor", "Size, hubs", "Size, minor");
        foreach (
            var (name, lambda, seeds) in Cases.Where(one =>
                arguments is [] || arguments.Any($"{one.Network} {one.Lambda}".StartsWith)
            )
        )
        {
            if (Samples.Load(name) is not { } network)
            {
                Bench.Row(name, $"{lambda}", Samples.Missing);
                continue;
            }

            List<SimulationResult> Results(int runs) =>
                [
                    .. Enumerable
                        .Range(runs, seeds)
                        .Select(seed =>
                            Simulation.Run(
                                network,
                                lambda / network.LargestEigenvalue,
                                new() { Runs = runs, Seed = seed }
                            )
                        ),
                ];
            var byDegree = Enumerable.Range(0, network.NodeCount).OrderByDescending(network.Degree).ToArray();
            var (hubs, minor) = (byDegree[..Math.Min(20, byDegree.Length / 4)], byDegree[(byDegree.Length / 2)..]);
            var many = Results(1000);
            foreach (var results in new[] { Results(100), many })
            {
                Bench.Row(
                    name,
                    $"{lambda}",
                    $"{results[0].Nodes[0].Runs}",
                    Judge(results, many, hubs, Chance),
                    Judge(results, many, minor, Chance),
                    Judge(results, many, hubs, Size),
                    Judge(results, many, minor, Size)
                );
            }
        }
    }

    private static (double Value, double Low, double High) Chance(NodeEstimate node) => (node.B, node.BLow, node.BHigh);

    private static (double Value, double Low, double High) Size(NodeEstimate node) =>
        node.Size is { Value: { } size, Error: { } error }
            ? (size, size - NodeEstimate.Z * error, size + NodeEstimate.Z * error)
            : (double.NaN, double.NaN, double.NaN);

    // A result is left out of the truth that it is judged by.
    private static string Judge(
        List<SimulationResult> results,
        List<SimulationResult> many,
        int[] nodes,
        Func<NodeEstimate, (double Value, double Low, double High)> read
    )
    {
        var (covered, squares, variance) = (new List<bool>(), 0.0, 0.0);
        foreach (var node in nodes)
        {
            var known = results.Where(result => !double.IsNaN(read(result.Nodes[node]).Value)).ToList();
            foreach (var result in known)
            {
                var (_, low, high) = read(result.Nodes[node]);
                var truth = many.Where(other => other != result)
                    .Select(other => read(other.Nodes[node]).Value)
                    .Where(double.IsFinite)
                    .Mean();
                covered.Add(low - 1e-12 <= truth && truth <= high + 1e-12);
                squares += Math.Pow((high - low) / 2 / NodeEstimate.Z, 2) / known.Count;
            }

            variance += known.Count > 1 ? known.Select(result => read(result.Nodes[node]).Value).Variance() : 0;
        }

        return variance > 0
            ? $"{100.0 * covered.Count(held => held) / covered.Count:F1}%, {Math.Sqrt(squares / variance):F2}"
            : "–";
    }
}
