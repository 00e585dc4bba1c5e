using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Spreaders.Core.Theories;

namespace Spreaders.Tests.Unit.Theories;

/// <summary>The mean-field theories where their equations can be solved by hand.</summary>
public sealed class MeanFieldTests
{
    [Theory]
    [InlineData(2, 0.5)]
    [InlineData(2, 0.999)]
    [InlineData(400, 0.999)]
    [InlineData(400, 0.9999999)]
    public void BelowTheThresholdAStarHasItsClosedForm(int leaves, double lambda)
    {
        var p = lambda / Math.Sqrt(leaves);
        var hub = (1 + leaves * p) / (1 - lambda * lambda);

        var qmf = Theory.Qmf.At(Graphs.Star(leaves), p);

        Assert.All(qmf.Bs, b => Assert.Equal(1, b));
        Close.To([hub, .. Enumerable.Repeat(1 + p * hub, leaves)], qmf.Sizes, 1e-6);
        Assert.Equal(qmf.Sizes, qmf.Durations);
        Assert.Empty(qmf.Notes);
    }

    // With every degree 2, b = (1 − p + p b)² gives b = ((1 − p)/p)² and S = 1/|λ − 1|.
    [Theory]
    [InlineData(3, 0.999)]
    [InlineData(3, 1.001)]
    [InlineData(3, 1.0000001)]
    [InlineData(3, 1.999999)]
    [InlineData(30_000, 0.999)]
    [InlineData(30_000, 1.001)]
    [InlineData(30_000, 1.5)]
    public void TwoEqualRingsHaveTheirClosedForm(int nodes, double lambda)
    {
        var b = Math.Min(1, Math.Pow(2 / lambda - 1, 2));

        var qmf = Theory.Qmf.AtLambda(Shapes.Beside(Graphs.Ring(nodes), Graphs.Ring(nodes)), lambda);

        foreach (var node in new[] { 0, nodes / 2, 2 * nodes - 1 })
        {
            Close.To(b, qmf.B(node), 1e-8);
            Close.To(1 - b, 1 - qmf.B(node), 1e-6);
            Close.To(1 / Math.Abs(lambda - 1), qmf.Size(node), 1e-6);
            Close.To(b / Math.Abs(lambda - 1), qmf.Duration(node), 1e-6);
        }
    }

    [Theory]
    [InlineData(0.999)]
    [InlineData(1.001)]
    public void TheMiddleOfALongPathIsLikeARing(double lambda)
    {
        var qmf = Theory.Qmf.At(Graphs.Path(2500), lambda / 2);

        Close.To(1000, qmf.Size(1250), 1e-6);
        Close.To(qmf.Sizes[0], qmf.Size(2499), 1e-6);
        Assert.InRange(qmf.Sizes[0], 1, 200);
    }

    // Near the threshold S grows as 1/|λ − 1| with the same factor on both sides.
    [Theory]
    [InlineData("ucm-10000-3.5.txt.gz")]
    [InlineData("caves.txt")]
    public void VeryNearTheThresholdSizeDivergesAlikeFromBothSides(string file)
    {
        var network = Shapes.Read(file);

        var (below, above) = (Theory.Qmf.AtLambda(network, 1 - 1e-7), Theory.Qmf.AtLambda(network, 1 + 1e-7));

        Assert.True(below.Sizes.Max() > 1e6);
        Close.To(below.Sizes.Max(), above.Sizes.Max(), 1e-3);
    }

    [Fact]
    public void AtTheThresholdOnlyTheCriticalComponentIsEmpty()
    {
        var qmf = Theory.Qmf.AtLambda(Shapes.Beside(Graphs.Path(3), Graphs.Path(2)), 1);

        Assert.Equal((1, null, null), (qmf.B(1), qmf.Duration(1), qmf.Size(1)));
        Close.To(1 / (1 - Math.Sqrt(0.5)), qmf.Size(3), 1e-12);
        Assert.Equal(
            ["The \"qmf\" theory gives no duration or size for 3 nodes: they are infinite at its threshold."],
            qmf.Notes
        );
    }

    [Fact]
    public void ComponentsAboveAtAndBelowTheThresholdEachGetTheirOwnAnswer()
    {
        var qmf = Theory.Qmf.At(Shapes.Beside(Graphs.Complete(4), Graphs.Ring(5), Graphs.Path(2)), 0.5);

        // b = ((1 + b)/2)³ has the root √5 − 2.
        Close.To(Math.Sqrt(5) - 2, qmf.B(0), 1e-10);
        Assert.Equal((1, null), (qmf.B(4), qmf.Size(4)));
        Assert.Equal(1, qmf.B(9));
        Close.To(2, qmf.Size(9), 1e-12);
    }

    [Theory]
    [InlineData(0.9, "The \"qmf\" theory gives no duration or size for 10,000 nodes")]
    [InlineData(1.001, "gives no values for 10,000 nodes")]
    public void ASolverThatRunsOutOfIterationsReportsItsResidual(double lambda, string expected)
    {
        var network = Shapes.Read("ucm-10000-3.5.txt.gz");

        var qmf = Qmf.Solve(network, new(lambda / network.LargestEigenvalue), 1, TestContext.Current.CancellationToken);

        Assert.Contains(expected, Assert.Single(qmf.Notes));
        Assert.Matches(@"did not converge \(residual \d\.\de-?\d+\)", qmf.Notes[0]);
        Assert.All(qmf.Sizes.Concat(qmf.Durations), value => Assert.True(double.IsNaN(value)));
        Assert.Equal(lambda < 1 ? 1 : null, qmf.B(0));
    }

    [Theory]
    [InlineData("ucm-10000-2.25.txt.gz", 0.5)]
    [InlineData("ucm-10000-2.25.txt.gz", 1.5)]
    [InlineData("ucm-10000-3.5.txt.gz", 3)]
    [InlineData("caves.txt", 1.5)]
    public void AwayFromTheThresholdHorizonIsQmfInBAndSize(string file, double lambda)
    {
        var network = Shapes.Read(file);

        var (qmf, horizon) = (Theory.Qmf.AtLambda(network, lambda), Theory.Horizon.AtLambda(network, lambda));

        Close.To(qmf.Bs, horizon.Bs, 1e-9, "b");
        Close.To(qmf.Sizes, horizon.Sizes, 1e-9, "size");
    }

    [Fact]
    public void AHubWhoseBUnderflowsStillHasASizeAndADuration()
    {
        // The hub's b is 10^−4000 or so. A leaf is finite only by missing it, so b = 1 − p there, and a finite
        // avalanche from the hub is 1 + Binomial(k, g) leaves.
        const int Leaves = 30_000;
        const double P = 0.6,
            G = P / (1 + P);
        var star = Graphs.Star(Leaves);

        var (qmf, horizon) = (Theory.Qmf.At(star, P), Theory.Horizon.At(star, P));

        Assert.Equal((0, 0), (qmf.B(0), horizon.B(0)));
        Close.To(1 - P, qmf.B(1), 1e-12);
        Close.To(1 + Leaves * G, qmf.Size(0), 1e-9);
        Close.To(1 + Leaves * G, horizon.Size(0), 1e-9);
        Close.To(2, horizon.Duration(0), 1e-9);
    }

    [Theory]
    [InlineData(1.0000001)]
    [InlineData(1.001)]
    [InlineData(40)]
    public void TheAnnealedRootOfARegularNetworkIsFoundNearAndFarFromTheThreshold(double lambda)
    {
        var theta = Brent.FindRoot(x => -SpecialFunctions.Expm1(-lambda * x) / x - 1, 1e-12, 1.5, 1e-15);
        var b = Math.Exp(-lambda * theta);

        var annealed = Theory.Annealed.AtLambda(Graphs.Complete(51), lambda);

        Close.To(b, annealed.B(0), 1e-9);
        Close.To(1 / (1 - lambda * b), annealed.Size(0), 1e-6);
    }

    [Theory]
    [InlineData(Theory.Annealed)]
    [InlineData(Theory.Expansion)]
    public void TheDegreeTheoriesDivergeAtTheirOwnThreshold(Theory theory)
    {
        var network = Shapes.Beside(Graphs.Star(6), Graphs.Of(1));
        var moments = DegreeMoments.Of(network);

        var prediction = theory.At(network, moments.AnnealedThreshold);

        Assert.Equal(new DegreeMoments(12 / 8.0, 42 / 8.0, 222 / 8.0, 6), moments);
        Assert.Equal((1, null, 1), (prediction.B(0), prediction.Size(0), prediction.Size(7)));
        Assert.Contains("7 nodes: they are infinite at its threshold", Assert.Single(prediction.Notes));
    }

    [Fact]
    public void TheExpansionCountsItsUnphysicalValues()
    {
        var expansion = Theory.Expansion.AtLambda(Shapes.Read("ucm-10000-2.25.txt.gz"), 1.5);

        var outside = expansion.Bs.Zip(expansion.Sizes).Count(node => node.First < 0 || node.Second < 1);
        Assert.True(expansion.Bs.Min() < 0);
        Assert.Contains($"or a size below 1) for {outside:N0} nodes", expansion.Notes[0]);
    }
}
