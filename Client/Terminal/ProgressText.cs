using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Terminal;

/// <summary>A run's status in words.</summary>
internal static class ProgressText
{
    public static string Line(RunStatus status)
    {
        var ofRound = status.Round > 1 ? $" of round {status.Round}" : "";
        var ofWhat = status.Phase == RunPhase.Piloting ? " of the pilot" : $"{ofRound}, {Work(status)}";
        var trouble = status.Trouble is null ? "" : $"; held up: {status.Trouble}";
        return $"{Math.Floor(100 * status.Fraction)}%{ofWhat}{trouble}";
    }

    /// <summary>Stands beside a bar, which fills once for the pilot and once in each round.</summary>
    public static string Detail(RunStatus status) =>
        status.Round > 1 ? $"round {status.Round}, {Work(status)}" : Work(status);

    private static string Work(RunStatus status) =>
        status.Phase switch
        {
            RunPhase.Piloting => "running the pilot",
            RunPhase.Simulating when status.Round == 0 => "planning the work",
            RunPhase.Simulating => Round(status)
                + (status.Silos > 1 ? $" on {status.Silos} silos" : "")
                + (status.SecondsLeft is { } seconds ? $", about {Numbers.Duration(seconds)} left" : ""),
            RunPhase.Comparing => "comparing with theory",
            RunPhase.Done => "done",
            _ => "stopped",
        };

    private static string Round(RunStatus status) =>
        status switch
        {
            { Contenders: > 0 } => $"more runs for {Wording.Count(status.Contenders, "contender")}",
            { Round: > 1 } => "more runs for every node",
            _ when status.BatchesDone < status.Batches => $"{status.BatchesDone:N0} of {status.Batches:N0} batches",
            _ => "solving the theories",
        };
}
