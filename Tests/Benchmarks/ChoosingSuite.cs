using System.Diagnostics;
using System.Globalization;
using Spreaders.Core.Choosing;
using Spreaders.Core.Networks;

namespace Spreaders.Benchmarks;

/// <summary>The chosen set beside the best usual rule's, both judged by judge.cpp and not by the product.</summary>
/// <remarks>
/// A row runs if it matches every word among the arguments, as in <c>choosing GrQc sis protect</c>. With
/// <c>budget=1e8</c> the choice has that budget in place of its default, and <c>tries=1e9</c> sets the judge's.
/// </remarks>
internal static class ChoosingSuite
{
    /// <summary>judge.cpp tries about so many arcs for each set, which takes some seconds.</summary>
    private const double UsualTries = 3e9;

    /// <summary>With fewer outbreaks the standard error would itself be unsure.</summary>
    private const double LeastOutbreaks = 100;

    /// <summary>An outbreak that infects nobody still takes about as long as trying so many arcs.</summary>
    private const double TriesPerStart = 10;

    public static void Run(string[] arguments)
    {
        var settings = arguments.Where(word => word.StartsWith("budget=") || word.StartsWith("tries=")).ToList();
        var budget = (long?)Setting(settings, "budget");
        var tries = Setting(settings, "tries") ?? UsualTries;
        var words = arguments.Except(settings).ToList();
        var rows = ChoosingCases.All.Where(row => words.All(row.Matches)).ToList();
        if (rows is [])
        {
            throw new ArgumentException($"No row matches all of: {string.Join(", ", words)}.");
        }

        using var bench = new Bench();
        var judge = new Baseline(bench, "judge");
        Bench.Header(
            "Network",
            "Goal, model, p, K",
            "Chosen",
            "Its own estimate",
            "Best rule",
            "That rule's set",
            "Over the rule",
            "To beat",
            "Over that",
            "Seconds"
        );
        foreach (var row in rows)
        {
            string[] cells = Samples.Load(row.File, row.Reading) is { } network
                ? Measure(row, network, budget, JudgeOf(row, network, bench, judge, tries))
                : [Samples.Missing];
            Bench.Row([row.File, $"{row.GoalName}, {row.Model}, {row.Epidemic.P}, {row.Count}", .. cells]);
        }
    }

    private static double? Setting(List<string> settings, string name) =>
        settings.Find(word => word.StartsWith(name)) is { } setting ? Number(setting.Split('=')[1]) : null;

    private static string[] Measure(ChoosingCase row, Network network, long? budget, Func<JudgedSet, Figure> judge)
    {
        var clock = Stopwatch.StartNew();
        var result = Choice.Run(network, row.Epidemic, new() { Goal = row.Goal, Count = row.Count, Budget = budget });
        var seconds = clock.Elapsed.TotalSeconds;
        var chosen = judge(result.Chosen!);
        var rival = result.BestRival!;
        var hasSameNodes = !rival.Nodes.Except(result.Chosen!.Nodes).Any();
        var ofRule = hasSameNodes ? chosen : judge(rival);
        return
        [
            $"{chosen}",
            $"{new Figure(result.Chosen.Infections.Value, result.Chosen.Infections.Error)}",
            $"{rival.Rule}",
            $"{ofRule}",
            hasSameNodes ? "the same nodes" : $"{chosen.Over(ofRule)}",
            $"{row.ToBeat}",
            row.ToBeat is { } toBeat ? $"{chosen.Value / toBeat:F3}" : "",
            $"{seconds:F1}",
        ];
    }

    private static Func<JudgedSet, Figure> JudgeOf(
        ChoosingCase row,
        Network network,
        Bench bench,
        Baseline judge,
        double tries
    )
    {
        // judge.cpp counts nodes up to the highest that it reads, so an arc with no chance names the last one.
        var arcs = Path.Combine(bench.Folder, "arcs.txt");
        Samples.WriteArcs(network, row.Epidemic, arcs);
        File.AppendAllLines(arcs, [$"{network.NodeCount - 1} 0 0"]);

        // An infection arrives along an arc, so it finds a node of mean degree ⟨k²⟩/⟨k⟩.
        var squares = Enumerable.Range(0, network.NodeCount).Sum(node => Math.Pow(network.Degree(node), 2));
        var triesPerInfection = 1 + squares / network.Targets.Length;
        return set =>
        {
            // The product's estimate only decides how many outbreaks there are.
            var triesPerOutbreak = TriesPerStart + set.Infections.Value * triesPerInfection;
            var outbreaks = (long)Math.Max(LeastOutbreaks, tries / triesPerOutbreak);
            var nodes = set.Nodes.Select(node => $"{node}");
            var printed = judge.Output([arcs, row.Model, row.GoalName, $"{outbreaks}", .. nodes]).Split(' ');
            return new Figure(Number(printed[0]), Number(printed[1]));
        };
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>A value with its standard error. It prints up to the second digit of that error.</summary>
    private readonly record struct Figure(double Value, double Error)
    {
        /// <summary>The ratio to an independent figure.</summary>
        public Figure Over(Figure other) =>
            new(Value / other.Value, double.Hypot(Error, Value * other.Error / other.Value) / other.Value);

        public override string ToString()
        {
            var format = $"N{(Error > 0 ? Math.Max(0, 1 - Math.Floor(Math.Log10(Error))) : 0)}";
            return $"{Value.ToString(format)} ± {Error.ToString(format)}";
        }
    }
}
