using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Processes;
using Spreaders.Core.Studies;
using Spreaders.Tests.Unit.Avalanches;

namespace Spreaders.Tests.Unit.Studies;

/// <summary>What someone who watches a long run sees.</summary>
public sealed class LongRunTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [LongSuite]
    [Fact]
    public void ThePilotReportsProgressAndPricesALateCutOffWithoutReachingIt()
    {
        // A third of the 40 nodes stay infected for far longer than any cut-off.
        Tuning Pilot(int steps, Action<double>? report = null) =>
            EpidemicProcess
                .KernelFor(Forced.SetupOf(Graphs.Complete(40), 0.2, new() { MaxSteps = steps, Thinning = false }))
                .Tune(Cancellation, report);
        var reports = new List<double>();

        var (early, late) = (Pilot(1000), Pilot(10_000_000, reports.Add));

        Assert.InRange(late.InfectionsPerArc / early.InfectionsPerArc, 0.95e4, 1.05e4);
        Assert.InRange(reports.Count(share => share is > 0 and < 1), 10, 1000);
        Assert.Equal(reports.Order(), reports);
    }

    [Fact]
    public void EveryShardHasItsFirstBatchBeforeAnyHasASecond()
    {
        var plan = new BatchPlan(Graphs.Random(40, 0.1, 1), Round.FirstStage(5000), new Tuning(64, 100, 1), 15_000);

        long[] order = [.. Enumerable.Range(0, (int)plan.BatchCount).Select(place => plan.BatchAt(place))];

        Assert.InRange(plan.BatchCount, plan.ShardCount + 10, 4 * plan.ShardCount);
        Assert.Equal(Enumerable.Range(0, order.Length).Select(index => (long)index), order.Order());
        Assert.Equal(Enumerable.Range(0, plan.ShardCount), order.Take(plan.ShardCount).Select(plan.ShardOf));
    }

    [Fact]
    public void ALongRoundHasFewShardsAndAsManyBatchesAsInRowOrder()
    {
        BatchPlan Plan(bool inRowOrder) =>
            new(Graphs.Ring(50_000), Round.FirstStage(1_000_000), new Tuning(64, 1000, 100), null, inRowOrder);

        var (narrow, usual) = (Plan(true), Plan(false));

        Assert.Equal(50_000, narrow.ShardCount);
        Assert.InRange(usual.ShardCount, 1000, 1100);
        Assert.InRange(usual.BatchCount, narrow.BatchCount / 2, narrow.BatchCount);
    }

    [Fact]
    public void LeadersSoFarAreAmongTheNodesThatHaveHadRunsAndEndAsTheResults()
    {
        var setup = EpidemicProcess.SetUp(Graphs.Star(11), new Epidemic(0.1), new() { Runs = 1000 });
        var (kernel, sums) = (EpidemicProcess.KernelFor(setup), new StoredSums());
        var tuning = kernel.Tune(Cancellation);
        var part = kernel.Run(new Batch(3, 4, 0, 100), tuning, Cancellation);

        var early = new RankingStudy(setup, tuning) { Sums = sums }.SoFar([part]);
        var result = Forced.Run(new RankingStudy(setup, tuning) { Sums = sums });
        var last = new RankingStudy(setup, tuning) { Sums = sums }.SoFar([]);

        Assert.Equal((4, RankBy.Size), (early.Simulated, early.RankedBy));
        Assert.Equal([3, 4, 5, 6], early.Leaders.Select(leader => leader.Node).Order());
        Assert.Equal(part.Rows.Max(row => (double)row.Size.Wx) / 100, early.Leaders[0].Estimate.Size.Value);
        Assert.Equal(result.Rank().Take(10).Select(node => (node, result.Nodes[node])), last.Leaders);
    }
}
