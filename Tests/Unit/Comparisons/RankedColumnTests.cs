using Spreaders.Core.Comparisons;

namespace Spreaders.Tests.Unit.Comparisons;

public sealed class RankedColumnTests
{
    [Fact]
    public void TauMatchesCountingEveryPairWithTiesAndGaps()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var (length, levels) = (random.Next(1, 80), random.Next(1, 40));
            double Draw(double shift) => random.Next(10) == 0 ? double.NaN : random.Next(levels) - shift;
            double[] x = [.. Enumerable.Range(0, length).Select(_ => Draw(5))];
            double[] y = [.. x.Select(value => Draw(double.IsNaN(value) ? 0 : (trial % 3 - 1) * value))];
            var both = x.Zip(y).Where(node => !double.IsNaN(node.First + node.Second)).ToArray();
            var signs = both.SelectMany(a =>
                both.Select(b => (X: Math.Sign(a.First - b.First), Y: Math.Sign(a.Second - b.Second)))
            );
            var expected =
                signs.Sum(s => s.X * s.Y) / Math.Sqrt(1.0 * signs.Sum(s => s.X * s.X) * signs.Sum(s => s.Y * s.Y));

            Assert.Equal(expected, Compare(x, y).KendallTau ?? double.NaN, 1e-12);
        }
    }

    [Fact]
    public void RankingsWithNoNodeInCommonHaveNoAgreement()
    {
        Assert.Equal((null, null), Compare([], []));
        Assert.Equal((null, null), Compare([1, double.NaN], [double.NaN, 2]));
    }

    [Fact]
    public void PairCountsDoNotOverflow()
    {
        // Swapping the halves makes every pair across them discordant and leaves the others concordant.
        double[] x = [.. Enumerable.Range(0, 200_000).Select(value => (double)value)];

        var (tau, overlap) = Compare(x, [.. x[100_000..], .. x[..100_000]]);

        Assert.Equal(-1.0 / 199_999, tau ?? 1, 1e-15);
        Assert.Equal(0, overlap);
    }

    [Fact]
    public void TiedNodesShareThePlacesLeftInTheTop()
    {
        double[] Column(params double[] top) => [.. top, .. new double[400 - top.Length]];
        var clear = Column(9, 8, 7, 6, 5, 4, 3, 2, 1);
        var tied = Column(2, 1, 1, 1, 1, 1, 1);

        Assert.Equal(0.75, Compare(clear, Column(9, 8, 7, 1, 5)).TopOverlap);
        Assert.Equal((1 + 3 * 0.5) / 4, Compare(clear, tied).TopOverlap);
        Assert.Equal((1, 1), Compare(tied, tied));
    }

    [Fact]
    public void RoundingIsNoRanking() =>
        Assert.Equal((null, null), Compare([0.3, 0.1 + 0.2, 0.3], [1, 2, 3]));

    private static (double? KendallTau, double? TopOverlap) Compare(double[] x, double[] y)
    {
        var ranks = new RankedColumn(x).Against(new RankedColumn(y), TestContext.Current.CancellationToken);
        return (ranks.KendallTau, ranks.TopOverlap);
    }
}
