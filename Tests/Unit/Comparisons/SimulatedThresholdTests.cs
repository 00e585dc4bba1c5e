using Spreaders.Core.Avalanches;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;

namespace Spreaders.Tests.Unit.Comparisons;

public sealed class SimulatedThresholdTests
{
    /// <summary>SIS on a ring is directed bond percolation in one dimension (Jensen 1999).</summary>
    private const double RingThreshold = 0.644700185;

    // The seed is fixed. The range is a bound and no confidence interval, so other seeds rarely miss either.
    [LongSuite]
    [Fact]
    public void OnARingTheRangeHoldsThePublishedThresholdAndALongerCutOffComesCloser()
    {
        var (brief, longer) = (OnRing(cutOff: 64, runs: 100), OnRing(cutOff: 512, runs: 20));

        Assert.All([brief, longer], found => Assert.InRange(2 * RingThreshold, found.Low, found.High));
        Assert.InRange(longer.P, brief.P + 0.02, RingThreshold);
        Assert.InRange(longer.High - longer.Low, 0, 0.15);
        Assert.Equal(2 * longer.P, longer.Lambda, 1e-12);
    }

    [Fact]
    public void ThePeakOfAParabolaIsFoundOnUnevenUnsortedValuesAndItsDriftExtendsTheRange()
    {
        var found = SimulatedThreshold.Find(Parabola([2, 0.5, 1.3, 1, 1.1, 1.6], error: 0))!;

        Assert.Equal(1.23, found.Lambda, 1e-12);
        Assert.Equal(0.123, found.P, 1e-12);
        Assert.Equal(0.2, found.Drift, 1e-12);
        Assert.Equal(1.1, found.Low, 1e-12);
        Assert.Equal(1.6 + 0.2, found.High, 1e-12);
    }

    [Fact]
    public void NoiseWidensTheRange() =>
        Assert.Equal(0.5, SimulatedThreshold.Find(Parabola([0.5, 1, 1.1, 1.3, 1.6, 2], error: 0.05))?.Low);

    [Theory]
    [InlineData(new[] { 0.5, 1, 1.3, 2 }, 0)]
    [InlineData(new[] { 0.5, 0.6, 0.7, 0.8, 0.9 }, 0)]
    [InlineData(new[] { 1.3, 1.4, 1.5, 1.6, 1.7 }, 0)]
    [InlineData(new[] { 0.5, 1, 1.3, 1.6, 2 }, 1)]
    public void ThereIsNoneWithFewValuesOrNoClearPeak(double[] lambdas, double error) =>
        Assert.Null(SimulatedThreshold.Find(Parabola(lambdas, error)));

    private static Lifespan[] Parabola(double[] lambdas, double error) =>
        Array.ConvertAll(lambdas, x =>
            new Lifespan(x, x / 10, new Mean(9 - (x - 1.23) * (x - 1.23), error), 5 - (x - 1.03) * (x - 1.03))
        );

    private static SimulatedThreshold OnRing(int cutOff, int runs)
    {
        var (ring, options) = (Graphs.Ring(200), new SimulationOptions { Runs = runs, MaxSteps = cutOff });
        var cancellation = TestContext.Current.CancellationToken;
        var sweep =
            from step in Enumerable.Range(0, 16)
            let p = 0.51 + 0.01 * step
            select Lifespan.Of(2 * p, Simulation.Run(ring, p, options, threads: 1, cancellation: cancellation));
        return SimulatedThreshold.Find([.. sweep])!;
    }
}
