using System.Diagnostics;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Measures how far the first stage or the settling has come, and how long the rest of it will take.</summary>
/// <remarks>Either step may take many rounds. Its share and its pace are measured across all of them.</remarks>
internal sealed class RunProgress
{
    private (RoundSpan Span, Stage Jobs, RangeSet Done, long EarlierBatches, int Number)? round;
    private long started = Stopwatch.GetTimestamp();
    private TimeEstimate pace = new();

    public void Begin(RoundSpan span, Stage jobs, RunState state)
    {
        var isSameStep = round is { } last && (last.Span.Contenders > 0) == (span.Contenders > 0);
        if (!isSameStep)
        {
            started = Stopwatch.GetTimestamp();
            pace = new TimeEstimate();
        }

        round = (span, jobs, state.Done, state.BatchesOfEarlierRounds, state.Round + 1);
    }

    public RunStatus AddTo(RunStatus status)
    {
        if (round is not var (span, jobs, done, earlierBatches, number))
        {
            return status;
        }

        var worked = double.Lerp(span.Before, span.After, jobs.FractionIn(done));
        var batches = earlierBatches + jobs.BatchesIn(done);
        pace.Add(Stopwatch.GetElapsedTime(started).TotalSeconds, worked, batches, span.Spared);
        return status with
        {
            BatchesDone = batches,
            Round = number,
            Contenders = span.Contenders,
            Fraction = Math.Min(1, worked + span.Spared),
            SecondsLeft = pace.SecondsLeft,
        };
    }
}
