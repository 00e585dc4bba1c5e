using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Choosing;
using Spreaders.Core.Studies;
using Value = Spreaders.Client.Options.ValueRow<Spreaders.Core.Studies.RunParameters>;

namespace Spreaders.Client.Options;

/// <summary>The options of "choose" that set a property of <see cref="RunParameters"/>, and the goals' names.</summary>
internal static class ChooseOptions
{
    private const string Goals =
        "protect (make them immune, to keep outbreaks small), watch (monitor them, to catch outbreaks early) "
        + "or spread (start from them, to reach the most)";

    /// <summary>A choice is one decision, so by default it is for one epidemic, well above the threshold.</summary>
    private const double DefaultLambda = 1.5;

    private static readonly OptionTable<RunParameters> OfRun = RunOptions.For(simulate: true);

    private static readonly ChoiceOptions Defaults = new() { Goal = default };

    public static string GoalHelp => $"What the nodes are for: {Goals}. Required";

    public static OptionTable<RunParameters> Table { get; } =
        OfRun with
        {
            Blank = OfRun.Blank with { Lambda = [DefaultLambda], Runs = null, AutoRuns = false, Top = null },
            Rows =
            [
                Shared("--lambda") with
                {
                    Help = "How contagious the infection is: R₀ as theory computes it from the whole network, so that "
                        + "an epidemic needs λ above 1. Give a list, or a range FROM:TO:STEP; each value gets its own "
                        + $"set [default: {DefaultLambda}]",
                },
                Shared("--p"),
                .. ProcessOptions.Table.Rows,
                Shared("--back-to-back"),
                Shared("--max-steps") with
                {
                    Help = "The cut-off: infections are counted for H steps (infectious periods with --continuous), "
                        + "and an outbreak that lasts longer counts as endemic "
                        + $"[default: {OfRun.Blank.MaxSteps}, divided by --recovery]",
                },
                Shared("--major"),
                new Value(
                    "--budget",
                    "N",
                    "Simulate about N infections for each λ, as in 1e10. More gives a better search and narrower "
                        + "intervals [default: grows with the network and the count]"
                )
                {
                    Parse = (run, value) => run with { Budget = value.Whole(0, SimulationOptions.MostBudget) },
                    Write = run => run.Budget is null ? null : $"{run.Budget}",
                },
                new Value(
                    "--tolerance",
                    "SHARE",
                    "Two sets tie if their infections differ by less than this share, as in 0.02 or 2% "
                        + $"[default: {Defaults.Tolerance}]"
                )
                {
                    Parse = (run, value) => run with { Tolerance = value.Share() },
                    Write = run => run.Tolerance is null ? null : $"{run.Tolerance}",
                },
                Shared("--seed"),
            ],
        };

    public static string NameOf(Goal goal) => $"{goal}".ToLowerInvariant();

    public static Goal ParseGoal(string? text)
    {
        var named = Enum.GetValues<Goal>().Where(goal => NameOf(goal).Equals(text, StringComparison.OrdinalIgnoreCase));
        var fault = text is null ? "--to is missing" : $"--to is '{text}'";
        return named.Cast<Goal?>().SingleOrDefault()
            ?? throw new InvalidInputException($"{fault}. Say what the nodes are for: {Goals}.");
    }

    private static OptionRow<RunParameters> Shared(string name) => OfRun.Rows.Single(row => row.Name == name);
}
