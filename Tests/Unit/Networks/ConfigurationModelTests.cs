using MathNet.Numerics.Distributions;
using Spreaders.Core;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Tests.Unit.Networks;

public sealed class ConfigurationModelTests
{
    [Theory]
    [InlineData(10_000, 2.25, 3, null, 100)]
    [InlineData(10_000, 3.5, 3, null, 39)]
    [InlineData(1000, 2.0, 2, 400, 400)]
    [InlineData(10, 1.0, 9, 9, 9)]
    [InlineData(30, 0.0, 20, 25, 25)]
    [InlineData(2, 2.0, 1, null, 1)]
    public void EveryNodeKeepsItsDrawnDegree(int nodes, double gamma, int least, int? most, int highest)
    {
        var random = new SplitMix(-1);
        var drawn = ConfigurationModel.DrawDegrees(nodes, gamma, least, most, ref random);

        var network = ConfigurationModel.Generate(nodes, gamma, least, most, -1);

        Assert.Equal(drawn, Enumerable.Range(0, nodes).Select(network.Degree));
        Assert.All(drawn, degree => Assert.InRange(degree, least, highest));
    }

    [Fact]
    public void DegreesFollowThePowerLawAndAreUncorrelated()
    {
        // A chi-squared test at 1e-4, and a correlation bound of over 5 standard errors.
        var network = ConfigurationModel.Generate(100_000, 2.5, 3, 40);
        var nodes = Enumerable.Range(0, network.NodeCount).ToList();
        var counts = nodes.CountBy(network.Degree).ToDictionary();
        var weights = Enumerable.Range(3, 38).ToDictionary(degree => degree, degree => Math.Pow(degree, -2.5));
        double Expected(int degree) => network.NodeCount * weights[degree] / weights.Values.Sum();
        var arcs = nodes.SelectMany(node => network.Neighbours(node).ToArray().Select(other => (node, other))).ToList();

        var correlation = MathNet.Numerics.Statistics.Correlation.Pearson(
            arcs.Select(arc => (double)network.Degree(arc.node)),
            arcs.Select(arc => (double)network.Degree(arc.other))
        );

        Assert.InRange(
            weights.Keys.Sum(degree => Math.Pow(counts[degree] - Expected(degree), 2) / Expected(degree)),
            0,
            ChiSquared.InvCDF(37, 0.9999)
        );
        Assert.InRange(correlation, -0.01, 0.01);
    }

    [Theory]
    [InlineData(5, 2.25, 3, null, "highest degree of 2")]
    [InlineData(10, 2.25, 5, 4, "max-degree is 4")]
    [InlineData(10, 2.25, 3, 10, "max-degree is 10")]
    [InlineData(11, 2.25, 3, 3, "one edge end over")]
    [InlineData(200, 0.5, 1, 199, "No simple network")]
    [InlineData(100, double.NaN, 3, null, "gamma is NaN")]
    public void ImpossibleDegreesAreRefused(int nodes, double gamma, int least, int? most, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => ConfigurationModel.Generate(nodes, gamma, least, most)).Message
        );
}
