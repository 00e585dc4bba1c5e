using System.Diagnostics;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Measures how far a round has come, and how long the rest will take at the pace so far.</summary>
internal sealed class RunProgress(Stage stage, RangeSet done, long earlierBatches, int round, int contenders)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeEstimate pace = new();

    public RunStatus AddTo(RunStatus status)
    {
        var fraction = stage.FractionIn(done);
        var batches = stage.BatchesIn(done);
        pace.Add(Stopwatch.GetElapsedTime(started).TotalSeconds, fraction, batches);
        return status with
        {
            BatchesDone = earlierBatches + batches,
            Round = round,
            Contenders = contenders,
            Fraction = fraction,
            SecondsLeft = pace.SecondsLeft,
        };
    }
}
