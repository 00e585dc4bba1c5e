using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;
using Flag = Spreaders.Client.Options.FlagRow<Spreaders.Core.Studies.RunParameters>;
using Value = Spreaders.Client.Options.ValueRow<Spreaders.Core.Studies.RunParameters>;

namespace Spreaders.Client.Options;

/// <summary>The options that decide results. Each sets a property of <see cref="RunParameters"/>.</summary>
internal static class RunOptions
{
    private const string RankChoices = "auto, size, coverage, duration or endemic";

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
            "Values of λ (by default p × largest eigenvalue), or a range as in 0.5:2:0.1; "
                + $"mean field's threshold is 1 [default: {List(Blank.Lambda)}]"
        )
        {
            Parse = (run, value) => run with { Lambda = value.Points(double.PositiveInfinity) },
            Write = run => run.Lambda is null ? null : List(run.Lambda),
        },
        new Value("--p", "LIST", "Transmission probabilities or rates, or a range of them, instead of --lambda")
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
            "Exactly R avalanches from each node; with --top, the first round "
                + $"[default: {Defaults.Runs}, then --top {Defaults.Top}]"
        )
        {
            Parse = (run, value) =>
                run with
                {
                    Runs = value.Whole(1, SimulationOptions.MostRuns),
                    AutoRuns = false,
                    Top = null,
                },
            Write = run => run.AutoRuns ? null : $"{run.Runs}",
        },
        new Value("--top", "K", "Give the contenders more runs until the first K places are in order or tie")
        {
            Parse = (run, value) => run with { Top = (int)value.Whole(1, SimulationOptions.MostTop) },
            Write = run => run.Top is null || (run.AutoRuns && run.Top == Defaults.Top) ? null : $"{run.Top}",
        },
        new Value(
            "--tolerance",
            "SHARE",
            $"Leaders tie if they differ by less, as in 0.005 or 0.5% [default: {Defaults.Tolerance}]"
        )
        {
            Parse = (run, value) => run with { Tolerance = value.Share(), Top = run.Top ?? Defaults.Top },
            Write = run => run.Tolerance is null ? null : $"{run.Tolerance}",
        },
        new Value(
            "--budget",
            "N",
            "The most infections to spend on the contenders, for each λ "
                + $"[default: {Defaults.Budget:0.#e0}, less for slower processes]"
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
        new Flag("--plain", "Plain counts and means, with no guide from theory (much noisier)")
        {
            Set = (run, given) => run with { Plain = given },
            IsSet = run => run.Plain,
        },
        new Value("--seed", "S", "The random seed")
        {
            Default = $"{Defaults.Seed}",
            Parse = (run, value) => run with { Seed = value.Whole(long.MinValue, long.MaxValue) },
            Write = run => $"{run.Seed}",
        },
        new Value("--major", "M", "An SIR outbreak is major if it reaches M nodes [default: N^(2/3) of N nodes]")
        {
            Parse = (run, value) => run with { Major = (int)value.Whole(1, int.MaxValue) },
            Write = run => run.Major is null ? null : $"{run.Major}",
        },
        new Flag("--back-to-back", "A hit counts on a node that recovers in the same step")
        {
            Set = (run, given) => run with { BackToBack = given },
            IsSet = run => run.BackToBack,
        },
        new Flag("--coverage", "Also count the distinct nodes infected")
        {
            Set = (run, given) => run with { Coverage = given },
            IsSet = run => run.Coverage,
        },
        new Flag("--no-thinning", "Follow every infinite avalanche to the cut-off (much slower)")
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
            $"An avalanche that lasts longer counts as infinite [default: {Defaults.MaxSteps}, divided by --recovery]"
        )
        {
            Absent = run => run with { MaxSteps = DefaultCutOff(run) },
            Parse = (run, value) => run with { MaxSteps = (int)value.Whole(1, SimulationOptions.MostSteps) },
            Write = run => run.Process.DefaultCutOff is null ? null : $"{run.MaxSteps}",
        },
        new Value("--theory", "LIST", $"all, none, or some of {List(TheoryNames.All.Select(TheoryNames.Name))}")
        {
            Default = "all",
            Parse = (run, value) => run with { Theories = ParseTheories(value.Text, run) },
            Write = run => run.Theories is [] ? "none" : List(run.Theories.Select(TheoryNames.Name)),
        },
        new Value("--rank-by", "MEASURE", RankChoices)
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

    // A rate has no limit. Under linear transmission the limit depends on the weights, so it is checked later.
    private static double MostP(OptionValue value) =>
        value.IsBeside("--continuous") || value.IsBeside("--transmission") ? double.PositiveInfinity : 1;

    private static int DefaultCutOff(RunParameters run) =>
        run.Process.DefaultCutOff switch
        {
            > SimulationOptions.MostSteps => throw new InvalidInputException(
                $"--recovery {run.Recovery} needs a cut-off above the limit of {SimulationOptions.MostSteps:N0} steps. "
                    + "Use --continuous, which is its limit, or give --max-steps."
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
            throw new InvalidInputException($"--rank-by is '{text}'; it takes {RankChoices}.");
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
