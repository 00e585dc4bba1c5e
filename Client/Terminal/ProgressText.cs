using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Terminal;

/// <summary>A run's status in words.</summary>
internal static class ProgressText
{
    public static string Line(RunStatus status) =>
        $"{Math.Floor(100 * status.Fraction)}%"
        + (
            status.Phase == RunPhase.Piloting ? " of the pilot"
            : status.Round > 1 ? $" of round {status.Round}, {Work(status)}"
            : $", {Work(status)}"
        )
        + (status.Trouble is null ? "" : $"; held up: {status.Trouble}");

    /// <summary>Stands beside a bar, which fills once for the pilot and once in each round.</summary>
    public static string Detail(RunStatus status) =>
        status.Round > 1 ? $"round {status.Round}, {Work(status)}" : Work(status);

    private static string Work(RunStatus status) =>
        status.Phase switch
        {
            RunPhase.Piloting => "running the pilot",
            RunPhase.Simulating when status.Round == 0 => "planning the work",
            RunPhase.Simulating => string.Concat(
                status.Contenders > 0 ? $"more runs for {Wording.Count(status.Contenders, "contender")}"
                    : status.Round > 1 ? "more runs for every node"
                    : status.BatchesDone < status.Batches
                        ? $"{status.BatchesDone:N0} of {status.Batches:N0} batches"
                    : "solving the theories",
                status.Silos > 1 ? $" on {status.Silos} silos" : "",
                status.SecondsLeft is { } seconds ? $", about {Numbers.Duration(seconds)} left" : ""
            ),
            RunPhase.Comparing => "comparing with theory",
            RunPhase.Done => "done",
            _ => "stopped",
        };
}
