using MathNet.Numerics.Distributions;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Comparisons;

public sealed class YardstickTests
{
    [Fact]
    public void TiesAtTheEdgeShareTheTopAndNodesWithoutAScoreAreLeftOut()
    {
        var yardstick = new Yardstick(RankBy.Size, [10, 6, 4, 2, 99, double.NaN], null);
        double?[] scores = [3, 1, 1, 0, null, 5];

        var judged = yardstick.Judge(node => scores[node], top: 2);

        // Five concordant pairs of six, and one tie. The top is node 0 and half each of nodes 1 and 2.
        Assert.Equal((4, 2), (judged.Nodes, judged.Top));
        Assert.Equal(5 / Math.Sqrt(6 * 5), judged.KendallTau!.Value, 12);
        Assert.Equal(0.75, judged.TopOverlap);
        Assert.Equal(1 - 15.0 / 16, judged.Imprecision);
        Assert.Null(yardstick.BestKendallTau());
        Assert.Null(yardstick.Judge(_ => 1).Imprecision);
    }

    [Fact]
    public void ASimulationGivesTheTauOfAComparison()
    {
        var network = Network.FromEdges([("a", "b"), ("a", "c"), ("a", "d"), ("d", "e"), ("e", "f")]);
        var options = new SimulationOptions { Runs = 2000 };
        var result = Simulation.Run(network, 0.2, options, cancellation: TestContext.Current.CancellationToken);
        var yardstick = new Yardstick(result);

        Assert.Equal(
            new Comparison(result).WithScore(node => node, TestContext.Current.CancellationToken).KendallTau,
            yardstick.Judge(node => node).KendallTau
        );
        Assert.Equal(result.Nodes[0].Size.Value, yardstick.Influence(0));
        Assert.InRange(yardstick.BestKendallTau()!.Value, 0.7, 1);
    }

    [Fact]
    public void ImprecisionOfTheEndemicChanceIsThatOfOneLessB() =>
        Assert.Equal(0.75, new Yardstick(RankBy.Endemic, [-0.5, -0.875], null).Judge(node => node, 1).Imprecision);

    // At 3,000 nodes the standard error of τ is at most 0.012, so 0.04 is over three of them: one false alarm in 1,000.
    [Theory]
    [InlineData(0.02)]
    [InlineData(0.3)]
    [InlineData(2)]
    public void TheBestTauIsWhatTheTrueValuesReach(double noise)
    {
        var random = new Random(7);
        double[] truth = [.. Enumerable.Range(0, 3000).Select(_ => LogNormal.Sample(random, 0, 1))];
        var errors = Array.ConvertAll(truth, value => noise * Math.Sqrt(value));
        double[] seen = [.. truth.Zip(errors, (value, error) => Normal.Sample(random, value, error))];
        var yardstick = new Yardstick(RankBy.Size, seen, errors);

        Assert.Equal(yardstick.Judge(node => truth[node]).KendallTau!.Value, yardstick.BestKendallTau()!.Value, 0.04);
    }

    [Fact]
    public void ChancesTooSmallToMeasureGiveNoBestTau()
    {
        double[] keys = [-0.5, -0.9, -0.999, -0.9999];

        Assert.NotNull(new Yardstick(RankBy.Endemic, keys, [0.01, 0.01, 1e-5, 1e-5]).BestKendallTau());
        Assert.Null(new Yardstick(RankBy.Endemic, keys, [0.01, 0.01, 1e-3, 1e-3]).BestKendallTau());
    }

    [Fact]
    public void PureNoiseAllowsFarLessThanTheHalfThatItsGapsSuggest()
    {
        var random = new Random(7);
        double[] seen = [.. Enumerable.Range(0, 3000).Select(_ => Normal.Sample(random, 5, 1))];

        Assert.InRange(NoiseCeiling.Of(seen, Array.ConvertAll(seen, _ => 1.0))!.Value, 0, 0.2);
    }
}
