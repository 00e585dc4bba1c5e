using System.Diagnostics;
using Spreaders.Core.Choosing;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Runs;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Choosing;

/// <summary>Measures how far a whole choice has come, and how long is left. All values of p weigh alike.</summary>
internal sealed class ChoiceProgress
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeEstimate pace = new();
    private (Stage Jobs, RangeSet Done) round = (new Stage(), new RangeSet());
    private ChoiceStep step;
    private double before;
    private double after;
    private long earlierJobs;

    /// <summary>Notes a round that is about to be carried out for the studies under way.</summary>
    public void Begin(ChoicePoint[] points, List<PointStudy> studies, Stage jobs, RangeSet done)
    {
        var finished = Array.FindAll(points, point => point.IsDone);
        double ShareOfAll(Func<PointStudy, double> share) =>
            (finished.Length + studies.Sum(study => Math.Min(1, share(study)))) / points.Length;

        round = (jobs, done);
        step = studies.Min(study => study.Round?.Step) ?? ChoiceStep.Judging;
        before = ShareOfAll(study => study.Share);
        after = ShareOfAll(study => study.Share + (study.Round?.Share ?? 0));
        earlierJobs = finished.Sum(point => (long)point.Jobs) + studies.Sum(study => (long)study.FirstJob);
    }

    public RunStatus AddTo(RunStatus status)
    {
        var fraction = double.Lerp(before, after, round.Jobs.FractionIn(round.Done));
        var jobsDone = earlierJobs + round.Jobs.BatchesIn(round.Done);
        pace.Add(Stopwatch.GetElapsedTime(started).TotalSeconds, fraction, jobsDone);
        return status with
        {
            Choosing = step,
            BatchesDone = jobsDone,
            Fraction = fraction,
            SecondsLeft = pace.SecondsLeft,
        };
    }
}
