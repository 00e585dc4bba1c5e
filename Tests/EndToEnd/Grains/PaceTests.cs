using Spreaders.Grains.Runs;

namespace Spreaders.Tests.EndToEnd.Grains;

public sealed class PaceTests
{
    [Theory]
    [InlineData(0.1, 2, 400)]
    [InlineData(3, 2, 10_000_000)]
    [InlineData(3, 3200, 10_000_000)]
    public void EveryTimeThatIsShownIsCloseToTheTruth(double secondsPerBatch, int threads, long batches)
    {
        // The solvers end first, and are next to none of the work. The batches start late.
        const double Start = 1.5, Solvers = 1e-9;
        var (pace, end) = (new TimeEstimate(), Start + secondsPerBatch * batches / threads);
        var shown = new List<(double At, double Left)>();

        for (var seconds = 0.0; seconds < Math.Min(120, 0.8 * end); seconds += 0.25)
        {
            var done = threads * (long)Math.Max(0, (seconds - Start) / secondsPerBatch);
            pace.Add(seconds, (seconds > 1 ? Solvers : 0) + (1 - Solvers) * done / batches, done);
            shown.AddRange(pace.SecondsLeft is { } left ? [(seconds, left)] : []);
        }

        Assert.InRange(shown[0].At, 3, 3 + 8 * secondsPerBatch);
        Assert.All(shown, one => Assert.InRange(one.Left / (end - one.At), 0.6, 1.5));
    }
}
