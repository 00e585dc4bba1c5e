using Spreaders.Client.Words;
using Spreaders.Core.Choosing;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Terminal;

/// <summary>A run's status in words: which step it is in, how much of that is done, and how long that leaves.</summary>
/// <remarks>A choice repeats its steps for each p, so they have no numbers, and its share is of the whole.</remarks>
internal static class ProgressText
{
    private const int PilotStep = 1;
    private const int FirstStageStep = 2;
    private const int SettlingStep = 3;

    /// <summary>For logs and for "status".</summary>
    public static string Line(RunStatus status)
    {
        var silos = status is { Phase: RunPhase.Simulating, Silos: > 1 } ? $" on {status.Silos} silos" : "";
        var trouble = status.Trouble is null ? "" : $"; held up: {status.Trouble}";
        return $"{Step(status)}{silos}{After(Share(status))}{After(Time(status))}{trouble}";
    }

    /// <summary>Stands beside a bar, which leaves room for the time or the share but not for both.</summary>
    public static string Detail(RunStatus status) => $"{Step(status)}{After(Time(status) ?? Share(status))}";

    /// <summary>How full the bar is. Each step has an equal part of it.</summary>
    public static double Filled(RunStatus status) =>
        NumberOfStep(status) is { } step ? (step - 1 + (HasShare(status) ? status.Fraction : 0)) / status.Steps
        : HasShare(status) ? status.Fraction
        : 0;

    private static string After(string? clause) => clause is null ? "" : $", {clause}";

    private static string Step(RunStatus status) =>
        NumberOfStep(status) is { } step ? $"step {step} of {status.Steps}, {Activity(status)}" : Activity(status);

    private static int? NumberOfStep(RunStatus status) =>
        status switch
        {
            { Steps: 0 } => null,
            { Phase: RunPhase.Piloting } => PilotStep,
            { Phase: RunPhase.Simulating, Round: > 0 } => status.Contenders > 0 ? SettlingStep : FirstStageStep,
            { Phase: RunPhase.Comparing } => status.Steps,
            _ => null,
        };

    private static string Activity(RunStatus status) =>
        status switch
        {
            { Choosing: ChoiceStep.Proposing } => "trying the usual rules and building first sets",
            { Choosing: ChoiceStep.Searching } => "searching for a better set",
            { Choosing: ChoiceStep.Ordering } => "putting the chosen nodes in order",
            { Choosing: ChoiceStep.Judging } => "judging the sets on fresh outbreaks",
            { Phase: RunPhase.Piloting } => "making a short trial",
            { Phase: RunPhase.Simulating, Round: 0 } => "planning the work",
            { Phase: RunPhase.Simulating, Contenders: > 0 } => "settling the leaders",
            { Phase: RunPhase.Simulating } => IsOnlySolving(status) ? "solving the theories" : "simulating outbreaks",
            { Phase: RunPhase.Comparing } => "comparing the results",
            { Phase: RunPhase.Done } => "done",
            _ => "stopped",
        };

    // The solvers belong to the first round, and may outlast its batches.
    private static bool IsOnlySolving(RunStatus status) =>
        status.Round == 1 && status.BatchesDone == status.Batches && (status.Batches == 0 || status.Fraction < 1);

    private static bool HasShare(RunStatus status) =>
        status is { Choosing: not null } or { Phase: RunPhase.Piloting } or { Phase: RunPhase.Simulating, Round: > 0 };

    // Settling is measured against its whole budget, and ends as soon as the places are settled.
    private static string? Share(RunStatus status)
    {
        var percent = Math.Floor(100 * status.Fraction);
        var bound = status.Contenders > 0 && percent > 0 ? "at least " : "";
        return HasShare(status) ? $"{bound}{percent}% done" : null;
    }

    private static string? Time(RunStatus status)
    {
        var bound = status.Contenders > 0 ? "at most " : "";
        var scope = status.Choosing is null ? " in this step" : "";
        return status is { Phase: RunPhase.Simulating, SecondsLeft: > 0 and var seconds }
            ? $"{bound}about {Numbers.Duration(seconds)} left{scope}"
            : null;
    }
}
