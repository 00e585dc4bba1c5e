using Spreaders.Client.Terminal;
using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Grains.Choosing;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Runs;
using Spreaders.Grains.Storage;

namespace Spreaders.Tests.EndToEnd.Words;

public sealed class ChoiceProgressTests
{
    [Fact]
    public void AChoiceNamesItsFourStepsAndItsShareNeverGoesBack()
    {
        var options = new ChoiceOptions { Goal = Goal.Watch, Count = 3, Budget = 20_000 };
        var problem = new ChoiceProblem(ConfigurationModel.Generate(30, 2.25), new Epidemic(0.2), options);
        var study = new PointStudy(1, problem);
        ChoicePoint[] points = [new() { IsDone = true }, new()];
        var progress = new ChoiceProgress();
        List<RunStatus> seen = [];

        for (; study.Round is { } round; study.MoveOn())
        {
            var stage = new Stage();
            var done = new RangeSet();
            study.AddJobsTo(stage, _ => throw new InvalidOperationException());
            progress.Begin(points, [study], stage, done);
            foreach (var (index, job) in round.Jobs.Index())
            {
                study.Answers[index] = StrictJson.Write(job.Do(problem, TestContext.Current.CancellationToken));
                done.Add(index, 1);
                seen.Add(progress.AddTo(new RunStatus(RunPhase.Simulating)) with { SecondsLeft = null });
            }
        }

        var filled = seen.ConvertAll(ProgressText.Filled);
        Assert.All(filled.Zip(filled.Skip(1)), pair => Assert.True(pair.First <= pair.Second + 1e-12));
        Assert.All(filled, share => Assert.InRange(share, 0.5, 1));
        Assert.Equal(Enumerable.Range(1, study.FirstJob), seen.Select(status => (int)status.BatchesDone));
        Assert.Equal(
            [
                "trying the usual rules and building first sets",
                "searching for a better set",
                "putting the chosen nodes in order",
                "judging the sets on fresh outbreaks",
            ],
            seen.Select(status => ProgressText.Line(status).Split(',')[0]).Distinct()
        );
    }

    [Fact]
    public void TheTimeLeftIsThatOfTheWholeChoice()
    {
        var status = new RunStatus(RunPhase.Simulating) { Choosing = ChoiceStep.Searching, Fraction = 0.5 };

        Assert.Equal(
            "searching for a better set on 2 silos, 50% done, about 25 s left",
            ProgressText.Line(status with { Silos = 2, SecondsLeft = 25 })
        );
    }
}
