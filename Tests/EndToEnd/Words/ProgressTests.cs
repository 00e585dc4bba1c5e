using Spreaders.Client.Terminal;
using Spreaders.Core.Estimates;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Runs;

namespace Spreaders.Tests.EndToEnd.Words;

public sealed class ProgressTests
{
    [Fact]
    public void ProgressNeverGoesBackFromOneRoundToTheNext()
    {
        var remainder = new Round(0, 1000, 500);
        RoundSpan[] spans =
        [
            RoundSpan.OfFirstStage([(Round.FirstStage(1000), 1500), (Round.FirstStage(100), 100)]),
            RoundSpan.OfFirstStage([(remainder, 1500), (new Round(1, 0, 300, [0]), 100)]),
            RoundSpan.OfSettling(9, [(0, 0.1, false), (0.1, 0.2, false)]),
            RoundSpan.OfSettling(3, [(0.1, 0.4, false), (0.2, 0.2, true)]),
            RoundSpan.OfSettling(1, [(0.4, 1.1, false), (0.2, 0.2, true)]),
        ];
        var progress = new RunProgress();
        var state = new RunState();
        List<RunStatus> seen = [new(RunPhase.Piloting) { Steps = 4, Fraction = 0.9 }];

        foreach (var span in spans)
        {
            var jobs = new Stage();
            jobs.Add(4, 1, _ => throw new InvalidOperationException(), areBatches: true);
            progress.Begin(span, jobs, state);
            for (var job = 0; job < jobs.Count; job++)
            {
                state.Done.Add(job, 1);
                seen.Add(progress.AddTo(new RunStatus(RunPhase.Simulating) { Steps = 4, Batches = 99 }));
            }

            state.Close([]);
        }

        seen.Add(new(RunPhase.Comparing) { Steps = 4, Fraction = 1 });
        var filled = seen.ConvertAll(ProgressText.Filled);
        Assert.Equal(filled.Order(), filled);
        Assert.Equal("step 2 of 4, simulating outbreaks, 100% done", ProgressText.Line(seen[8]));
        Assert.Equal("step 3 of 4, settling the leaders, at least 70% done", ProgressText.Line(seen[16]));
        Assert.Equal("step 4 of 4, comparing the results", ProgressText.Line(seen[^1]));
    }

    [Theory]
    [InlineData(0, "step 2 of 4, simulating outbreaks, 50% done, about 25 s left in this step")]
    [InlineData(7, "step 3 of 4, settling the leaders, at least 50% done, at most about 25 s left in this step")]
    public void ATimeIsPromisedOnlyAsWhatItIs(int contenders, string line)
    {
        var status = new RunStatus(RunPhase.Simulating) { Steps = 4, Round = 2, Batches = 9, Fraction = 0.5 };

        Assert.Equal(line, ProgressText.Line(status with { Contenders = contenders, SecondsLeft = 25 }));
    }

    [Fact]
    public void ABudgetThatWasSparedShortensTheTimeButDoesNotQuickenThePace()
    {
        var pace = new TimeEstimate();

        for (var second = 0; second <= 30; second++)
        {
            pace.Add(second, 0.01 * second, 10 * second, spared: second < 20 ? 0 : 0.5);
        }

        Assert.Equal(20, pace.SecondsLeft!.Value, tolerance: 1e-6);
    }
}
