using Spreaders.Client.Results;
using Spreaders.Client.Runs;

namespace Spreaders.Client.Words;

/// <summary>How to go on with the open places. No budget is sure to settle them, so none is said to.</summary>
internal static class NextStepText
{
    /// <summary>From this multiple on, a decimal says nothing.</summary>
    private const double RoundMultiple = 3;

    /// <summary>Goes before the command.</summary>
    public static string Introduction(NextStep step) =>
        Names.Sentences(
            Caveat(step),
            step.MostWork is { } multiple
                ? $"The budget ran out. This command builds on the work done, adds up to about {Share(multiple)}, "
                    + "and stops once the open places are settled (a wider --tolerance costs less):"
                : $"To give the open places more runs, add --top {step.Parameters.Top}. It builds on the work done:"
        );

    /// <summary>For the report, which does not know its folder, and for a sweep.</summary>
    public static string Brief(NextStep step)
    {
        var option = step.Parameters.Budget is { } budget ? $"--budget {budget:0e0}" : $"--top {step.Parameters.Top}";
        var cost = step.MostWork is { } multiple ? $", and adds up to about {Share(multiple)}" : "";
        return Names.Sentences(
            $"To give the open places more runs, repeat the command on the same folder with {option}.",
            $"It builds on the work done{cost}.",
            Caveat(step)
        );
    }

    /// <summary>Follows a command that would otherwise wait for the keyboard.</summary>
    public static string? Piping(StudyRecord study) =>
        study.Command.Split(' ') is [_, _, "-" or "/dev/stdin", ..]
            ? "It reads the network from standard input, so pipe the same network into it again."
            : null;

    private static string? Caveat(NextStep step) =>
        step.KeepsLooserTest
            ? "An earlier release began this folder, so for 95% confidence start afresh with --overwrite."
            : null;

    private static string Share(double multiple) =>
        multiple switch
        {
            <= 1 => "as much work again",
            < RoundMultiple => $"{Math.Ceiling(10 * multiple) / 10:0.#} times as much work",
            _ => $"{Math.Ceiling(multiple):N0} times as much work",
        };
}
