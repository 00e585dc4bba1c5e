using Spreaders.Client.Runs;

namespace Spreaders.Client.Words;

/// <summary>How to settle the open places.</summary>
internal static class NextStepText
{
    /// <summary>Goes before the command.</summary>
    public static string Introduction(NextStep step) =>
        step.Seconds is { } seconds
            ? "The budget ran out. This command builds on the work done, and should settle the open places in "
                + $"roughly {Numbers.Duration(seconds)} (a wider --tolerance costs less):"
            : $"To settle the open places, add --top {step.Parameters.Top}. It builds on the work done:";

    /// <summary>For the report, which knows neither its folder nor its reader's machine.</summary>
    public static string Brief(NextStep step) =>
        "To settle the open places, repeat the command on the same folder with "
        + (step.Parameters.Budget is { } budget ? $"--budget {budget:0e0}" : $"--top {step.Parameters.Top}")
        + ". It builds on the work done.";
}
