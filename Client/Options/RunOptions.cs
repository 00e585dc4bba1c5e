using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;
using Flag = Spreaders.Client.Options.FlagRow<Spreaders.Core.Studies.RunParameters>;
using Value = Spreaders.Client.Options.ValueRow<Spreaders.Core.Studies.RunParameters>;

namespace Spreaders.Client.Options;

/// <summary>The options that decide results. Each sets a property of <see cref="RunParameters"/>.</summary>
internal static class RunOptions
{
    private static readonly SimulationOptions Defaults = new();

    private static readonly RunParameters Blank = new()
    {
        Lambda = [0.9, 1.5],
        P = [],
        MaxSteps = Defaults.MaxSteps,
        Theories = [],
    };

    private static readonly OptionRow<RunParameters>[] Points =
    [
        new Value(
            "--lambda",
            "LIST",
            "How contagious the infection is: R₀ as theory computes it from the network, so that an epidemic needs "
                + $"λ above 1. Give a list, or a range FROM:TO:STEP. A sweep of {SimulatedThreshold.FewestPoints} or "
                + $"more values shows where an epidemic sets in [default: {List(Blank.Lambda)}]"
        )
        {
            Parse = (run, value) => run with { Lambda = value.Points(double.PositiveInfinity) },
            Write = run => run.Lambda is null ? null : List(run.Lambda),
        },
        new Value(
            "--p",
            "LIST",
            "Instead of --lambda, the chance of infecting a contact in one step or, with --continuous, the rate. "
                + "Give a list or a range"
        )
        {
            Parse = (run, value) => run with { Lambda = null, P = value.Points(MostP(value)) },
            Write = run => run.Lambda is null ? List(run.P) : null,
        },
    ];

    private static readonly OptionRow<RunParameters>[] SimulationOnly =
    [
        new Value(
            "--runs",
            "R",
            "Simulate exactly R outbreaks from each node, or with --top at least R "
                + $"[default: {Defaults.Runs}, or {Tuning.FirstBlockRuns} where they are costly; "
                + $"in a sweep as few as {Tuning.FirstBlockRuns}]"
        )
        {
            Absent = run => IsSweep(run) ? run with { Top = null } : run,
            Parse = (run, value) =>
                run with
                {
                    Runs = value.Whole(1, SimulationOptions.MostRuns),
                    AutoRuns = false,
                    Top = null,
                },
            Write = run => run.AutoRuns ? null : $"{run.Runs}",
        },
        new Value(
            "--top",
            "K",
            "Simulate more outbreaks from the leading nodes until the first K places are settled: in order, or tied "
                + $"[default: {Defaults.Top}; none with --runs or in a sweep]"
        )
        {
            Parse = (run, value) => run with { Top = (int)value.Whole(1, SimulationOptions.MostTop) },
            Write = run => run.Top is null || IsTopImplied(run) ? null : $"{run.Top}",
        },
        new Value(
            "--tolerance",
            "SHARE",
            "Two leading nodes tie if they differ by less than this share, as in 0.005 or 0.5%; implies --top "
                + $"[default: {Defaults.Tolerance}]"
        )
        {
            Parse = (run, value) => run with { Tolerance = value.Share(), Top = run.Top ?? Defaults.Top },
            Write = run => run.Tolerance is null ? null : $"{run.Tolerance}",
        },
        new Value(
            "--budget",
            "N",
            "Stop settling the places of a λ after about N simulated infections; implies --top "
                + $"[default: {Defaults.Budget:0.#e0}, less for models that are slower to simulate]"
        )
        {
            Parse = (run, value) =>
                run with
                {
                    Budget = value.Whole(0, SimulationOptions.MostBudget),
                    Top = run.Top ?? Defaults.Top,
                },
            Write = run => run.Budget is null ? null : $"{run.Budget}",
        },
        new Flag("--plain", "Use plain counts and means, with no noise reduction (needs many more runs)")
        {
            Set = (run, given) => run with { Plain = given },
            IsSet = run => run.Plain,
        },
        new Value("--seed", "S", "The seed of the random numbers; the same seed gives the same results")
        {
            Default = $"{Defaults.Seed}",
            Parse = (run, value) => run with { Seed = value.Whole(long.MinValue, long.MaxValue) },
            Write = run => $"{run.Seed}",
        },
        new Value(
            "--major",
            "M",
            "With --model sir, an outbreak counts as major if it reaches M nodes [default: N^(2/3) of N nodes]"
        )
        {
            Parse = (run, value) => run with { Major = (int)value.Whole(1, int.MaxValue) },
            Write = run => run.Major is null ? null : $"{run.Major}",
        },
        new Flag("--back-to-back", "Let a node be infected again in the very step in which it recovers")
        {
            Set = (run, given) => run with { BackToBack = given },
            IsSet = run => run.BackToBack,
        },
        new Flag("--coverage", "Also count the distinct nodes that each outbreak reaches")
        {
            Set = (run, given) => run with { Coverage = given },
            IsSet = run => run.Coverage,
        },
        new Flag("--no-thinning", "Follow all outbreaks that take off to the cut-off, not a sample (much slower)")
        {
            Set = (run, given) => run with { Thinning = !given },
            IsSet = run => !run.Thinning,
        },
    ];

    private static readonly OptionRow<RunParameters>[] Common =
    [
        new Value(
            "--max-steps",
            "H",
            "The cut-off: an outbreak that lasts more than H steps (infectious periods with --continuous) counts as "
                + $"endemic [default: {Defaults.MaxSteps}, divided by --recovery]"
        )
        {
            Absent = run => run with { MaxSteps = DefaultCutOff(run) },
            Parse = (run, value) => run with { MaxSteps = (int)value.Whole(1, SimulationOptions.MostSteps) },
            Write = run => run.Process.DefaultCutOff is null ? null : $"{run.MaxSteps}",
        },
        new Value(
            "--theory",
            "LIST",
            "The theories, which predict each node's outbreaks with no simulation: all, none, or some of the names "
                + List(TheoryNames.All.Select(TheoryNames.Name))
        )
        {
            Default = "all",
            Parse = (run, value) => run with { Theories = ParseTheories(value.Text, run) },
            Write = run => run.Theories is [] ? "none" : List(run.Theories.Select(TheoryNames.Name)),
        },
        new Value(
            "--rank-by",
            "MEASURE",
            "What makes a node influential: endemic (the chance that its outbreak outlasts the cut-off), or the size "
                + "(infections), duration or coverage (distinct nodes; by simulation only) of its outbreaks that die "
                + "out. auto takes endemic where outbreaks become endemic, and otherwise size"
        )
        {
            Default = "auto",
            Parse = (run, value) => RankedBy(run, value),
            Write = run => Lower(run.RankBy),
        },
    ];

    /// <summary>The options of "run", or those of "theory".</summary>
    public static OptionTable<RunParameters> For(bool simulate) =>
        new(
            simulate ? Blank with { Runs = Defaults.Runs, AutoRuns = true, Top = Defaults.Top } : Blank,
            [.. Points, .. ProcessOptions.Table.Rows, .. simulate ? SimulationOnly : [], .. Common]
        )
        {
            RefusalOf = (run, option) => run.Process.RefusalOf(option),
            Conflicts =
            [
                ("--lambda", "--p", "each follows from the other"),
                ("--back-to-back", "--continuous", "back-to-back is a rule for steps, and continuous time has none"),
                .. ProcessOptions.Table.Conflicts,
            ],
        };

    private static bool IsSweep(RunParameters run) => (run.Lambda ?? run.P).Length >= SimulatedThreshold.FewestPoints;

    private static bool IsTopImplied(RunParameters run) => run.AutoRuns && run.Top == Defaults.Top && !IsSweep(run);

    // A rate has no limit. Under linear transmission the limit depends on the weights, so it is checked later.
    private static double MostP(OptionValue value) =>
        value.IsBeside("--continuous") || value.IsBeside("--transmission") ? double.PositiveInfinity : 1;

    private static int DefaultCutOff(RunParameters run) =>
        run.Process.DefaultCutOff switch
        {
            > SimulationOptions.MostSteps => throw new InvalidInputException(
                $"--recovery {run.Recovery} needs a cut-off above the limit of {SimulationOptions.MostSteps:N0} steps. "
                    + "Use --continuous, which gives nearly the same for so long an infection, or give --max-steps."
            ),
            var steps => steps ?? run.MaxSteps,
        };

    private static string List<T>(IEnumerable<T> items) => string.Join(',', items);

    private static Theory[] ParseTheories(string text, RunParameters run) =>
        text.ToLowerInvariant() switch
        {
            "all" => [.. run.Process.Theories],
            "none" => [],
            var names => [.. names.Split(',').Select(TheoryNames.Parse).Distinct().Order()],
        };

    private static RunParameters RankedBy(RunParameters run, OptionValue value)
    {
        var text = value.Text;
        if (!text.All(char.IsAsciiLetter) || !Enum.TryParse<RankBy>(text, ignoreCase: true, out var asked))
        {
            throw new InvalidInputException(
                $"--rank-by is '{text}'; it takes auto, size, coverage, duration or endemic."
            );
        }

        var by = asked.In(run.Model);
        var choices = run.Process.Measures(withCoverage: true).Select(one => one.RankBy).OfType<RankBy>().ToList();
        if (by != RankBy.Auto && !choices.Contains(by))
        {
            throw new InvalidInputException(
                $"Leave out --rank-by {text} with --model {Lower(run.Model)}, "
                    + $"which ranks by {List(choices.Select(Lower))}."
            );
        }

        if (by != RankBy.Auto && run.Runs is null && run.Process.MeasureOf(by).Predicted is null)
        {
            throw new InvalidInputException(
                $"No theory predicts the {Lower(by)}, so only a simulation can rank by it. "
                    + $"Use 'spreaders run' with --rank-by {Lower(by)}."
            );
        }

        if (by != asked)
        {
            value.Notices.Tell(
                $"With --model {Lower(run.Model)} the {Lower(asked)} is the same as the {Lower(by)}, "
                    + "so the results use that name."
            );
        }

        return run with { RankBy = by, Coverage = run.Coverage || by == RankBy.Coverage };
    }

    private static string Lower<T>(T value) => $"{value}".ToLowerInvariant();
}
