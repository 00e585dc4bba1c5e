using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Comparisons;

public sealed class RankBoundsTests
{
    [Fact]
    public void ANodeMayHaveTheRankOfAnyWhoseIntervalMeetsItsOwn()
    {
        (Estimate, double) Node(double mean, double outbreaks) => (new Estimate(mean, 0.1, null, null), outbreaks);

        var bounds = RankBounds.Of([Node(9, 100), Node(5, 100), Node(5.1, 100), Node(2, 100)], false, 1);
        var unknown = RankBounds.Of([Node(9, 5), Node(5, 5)], false, 1);
        var exact = RankBounds.OfExact([3, 1, 3 + 1e-15, double.NaN]);

        Assert.Equal([(1, 1), (2, 3), (2, 3), (4, 4)], Ranks(bounds, 4));
        Assert.Equal([(1, 2), (1, 2)], Ranks(unknown, 2));
        Assert.Equal([(1, 3), (3, 4), (1, 3), (1, 4)], Ranks(exact, 4));
        Assert.Equal((true, false), (bounds.AreKnown, unknown.AreKnown));
    }

    /// <summary>
    /// Two runs of one epidemic have the same true ranks, so any node that they separate is a false alarm. At a rate of
    /// 5%, more than 19 in 200 come with a chance of 0.3%. At 15% they come with a chance of 98%.
    /// </summary>
    [LongSuite]
    [Theory]
    [InlineData(Model.Sis, 0.9, RankBy.Size, true)]
    [InlineData(Model.Sis, 0.9, RankBy.Size, false)]
    [InlineData(Model.Sis, 1.6, RankBy.Endemic, false)]
    [InlineData(Model.Sir, 1.2, RankBy.Size, true)]
    public void TwoSeedsAreRarelyTakenForADifference(Model model, double lambda, RankBy by, bool plain)
    {
        var network = ConfigurationModel.Generate(100, 2.5);
        var cancellation = TestContext.Current.CancellationToken;
        var epidemic = new Epidemic(0) { Model = model }.WithLambda(network, lambda, cancellation);
        RankBounds Bounds(int seed)
        {
            var options = new SimulationOptions { Runs = 100, Seed = seed, Plain = plain, MaxSteps = 50 };
            var result = Simulation.Run(network, epidemic, options, 1, null, cancellation);
            var measure = epidemic.Process.MeasureOf(by);
            var nodes = result.Nodes.Select(node => (measure.Influence(measure.OfNode(node)), (double)node.Runs));
            return RankBounds.Of([.. nodes], measure.IsProbability, rankings: 2);
        }

        var pairs = Enumerable.Range(0, 200).Select(pair => (One: Bounds(2 * pair), Other: Bounds(2 * pair + 1)));
        var alarms = pairs.Count(pair => Enumerable.Range(0, 100).Any(node => pair.One.Separate(pair.Other, node)));

        TestContext.Current.TestOutputHelper?.WriteLine($"{alarms} false alarms");
        Assert.InRange(alarms, 0, 19);
    }

    private static (int, int)[] Ranks(RankBounds bounds, int nodes) =>
        [.. Enumerable.Range(0, nodes).Select(node => (bounds.Best(node), bounds.Worst(node)))];
}
