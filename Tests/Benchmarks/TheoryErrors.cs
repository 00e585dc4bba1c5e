using Spreaders.Core.Avalanches;
using Spreaders.Core.Centralities;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats;
using Spreaders.Core.Theories;
using Spreaders.Tests;
using static System.FormattableString;

namespace Spreaders.Benchmarks;

/// <summary>Prints the table of docs/theories.md: each theory's error against a default simulation.</summary>
internal static class TheoryErrors
{
    private static readonly string[] Own = ["ucm-10000-2.25.txt.gz", "ucm-10000-3.5.txt.gz", "caves.txt"];

    /// <summary>For the project's own networks, and then for the given files.</summary>
    public static void Print(string[] files)
    {
        var names = TheoryNames.Of(Model.Sis).Select(theory => $"`{theory.Name()}`");
        Console.WriteLine($"| Network | λ | Measure | Simulated mean | {string.Join(" | ", names)} |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (var file in Own.Select(Repository.Data).Concat(files))
        {
            var network = NetworkFile.Read(file).Network;
            var centralities = CentralityTable.Compute(network);
            var name = Path.GetFileName(file).Replace(".gz", "").Replace(".txt", "");
            foreach (var lambda in name == "caves" ? [1.3] : (double[])[0.9, 1.1, 1.5])
            {
                var p = lambda / network.LargestEigenvalue;
                var result = Simulation.Run(network, p, new() { Runs = 1000, Plain = true });
                Prediction[] predictions =
                [
                    .. TheoryNames.Of(Model.Sis).Select(theory => Prediction.Solve(network, theory, p)),
                ];
                var agreement = Agreement.Of(result, RankBy.Auto, predictions, centralities);
                var (pooled, first) = (result.Pooled, Invariant($"{name} | {lambda}"));
                (string, RankBy, double?)[] rows =
                [
                    ("1 − b", RankBy.Endemic, 1 - pooled.B.Value),
                    ("T", RankBy.Duration, pooled.Duration.Value),
                    ("S", RankBy.Size, pooled.Size.Value),
                ];
                foreach (var (symbol, measure, mean) in lambda < 1 ? rows[1..] : rows)
                {
                    var cells = TheoryNames
                        .Of(Model.Sis)
                        .Select(theory => Cell(agreement.Theories[theory.Name()].Of(measure)));
                    Console.WriteLine(Invariant($"| {first} | {symbol} | {mean:G3} | {string.Join(" | ", cells)} |"));
                    first = "|";
                }

                var closest = Findings.Of(agreement, result).Theory;
                Console.Error.WriteLine(Invariant($"{name}, λ = {lambda}: {closest?.Name}, {closest?.Closeness}"));
            }
        }
    }

    /// <summary>The errors of the mean and per node, in per cent; or the mean, where the simulated one is 0.</summary>
    private static string Cell(Fit fit)
    {
        static string Percent(double? share) =>
            Math.Abs(share ?? 0) < 0.0995 ? Invariant($"{100 * share:0.0}") : Invariant($"{100 * share:N0}");
        var perNode = fit.WithinNoise == true ? "noise" : Percent(fit.ExcessError);
        return fit.MeanError is { } error
            ? $"{(error < 0 ? "−" : "+")}{Percent(Math.Abs(error))} / {perNode}"
            : Invariant($"({fit.Mean:G2})");
    }
}
