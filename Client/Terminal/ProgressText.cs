using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Terminal;

/// <summary>A run's status in words.</summary>
internal static class ProgressText
{
    public static string Line(RunStatus status) =>
        $"{Math.Floor(100 * status.Fraction)}%, {Detail(status)}{(status.Trouble is null ? "" : $"; held up: {status.Trouble}")}";

    public static string Detail(RunStatus status) =>
        status.Phase switch
        {
            RunPhase.Piloting => "running the pilot",
            RunPhase.Simulating => string.Concat(
                status.BatchesDone < status.Batches
                    ? $"{status.BatchesDone:N0} of {status.Batches:N0} batches"
                    : "solving the theories",
                status.Silos > 1 ? $" on {status.Silos} silos" : "",
                status.SecondsLeft is { } seconds ? $", about {Duration(seconds)} left" : ""
            ),
            RunPhase.Comparing => "comparing with theory",
            RunPhase.Done => "done",
            _ => "stopped",
        };

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 100 => $"{Math.Ceiling(seconds)} s",
            < 6000 => $"{seconds / 60:F0} min",
            < 172_800 => $"{seconds / 3600:F1} h",
            _ => $"{seconds / 86_400:N0} days",
        };
}
