using System.Diagnostics;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Measures how far a round has come, and how long the rest will take at the pace so far.</summary>
internal sealed class RunProgress(Stage stage, RangeSet done, long earlierBatches)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeEstimate pace = new();

    public int Round { get; init; }

    public int Contenders { get; init; }

    public static void Record(Guid run, RunStatus status)
    {
        var tag = KeyValuePair.Create<string, object?>("spreaders.run", run.ToString("N"));
        Telemetry.BatchesLeft.Record(status.Batches - status.BatchesDone, tag);
        if (status.SecondsLeft is { } seconds)
        {
            Telemetry.TimeLeft.Record(seconds, tag);
        }
    }

    public RunStatus AddTo(RunStatus status)
    {
        var fraction = stage.FractionIn(done);
        var batches = stage.BatchesIn(done);
        pace.Add(Stopwatch.GetElapsedTime(started).TotalSeconds, fraction, batches);
        return status with
        {
            BatchesDone = earlierBatches + batches,
            Round = Round,
            Contenders = Contenders,
            Fraction = fraction,
            SecondsLeft = pace.SecondsLeft,
        };
    }
}
