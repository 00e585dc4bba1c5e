using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats;
using Spreaders.Core.Theories;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>Prints the table of docs/theories.md: each theory's mean beside the simulation's.</summary>
internal static class TheoryErrors
{
    private static readonly Theory[] Shown = [Theory.Pair, Theory.Qmf, Theory.Annealed];
    private static readonly double[] BelowAndAbove = [0.9, 1.5];

    private static readonly (string File, double[] Lambdas)[] Own =
    [
        (Repository.Data("ucm-10000-2.25.txt.gz"), [0.9, 1.1, 1.5]),
        (Repository.Data("ucm-10000-3.5.txt.gz"), BelowAndAbove),
        (Repository.Data("caves.txt"), [1.3]),
    ];

    /// <summary>For the project's own networks, and then for the given files.</summary>
    public static void Print(string[] files)
    {
        Bench.Header(["Network", "λ", "Measure", "Simulated", .. Shown.Select(one => $"`{one.Name()}`"), "`pair`, per node"]);
        foreach (var (file, lambdas) in Own.Concat(files.Select(file => (file, BelowAndAbove))))
        {
            var network = NetworkFile.Read(file).Network;
            foreach (var lambda in lambdas)
            {
                var (p, measure) = (lambda / network.LargestEigenvalue, lambda < 1 ? RankBy.Size : RankBy.Endemic);
                var result = Simulation.Run(network, p, new() { Runs = 1000 });
                var comparison = new Comparison(result, measure);
                var fits = Array.ConvertAll(Shown, one => comparison.WithTheory(Prediction.Solve(network, one, p)));
                Bench.Row([
                    Path.GetFileName(file),
                    $"{lambda}",
                    lambda < 1 ? "size" : "1 − b",
                    $"{(lambda < 1 ? result.Pooled.Size.Value : 1 - result.Pooled.B.Value):G3}",
                    .. fits.Select(fit => $"{fit.Mean:G3}"),
                    fits[0].WithinNoise == true ? "within the noise" : $"{100 * fits[0].ExcessError:0.#}%",
                ]);
            }
        }
    }
}
