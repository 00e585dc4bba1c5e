using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Avalanches;

/// <summary>
/// The kernel against the exact chain. Each comparison allows 5 standard errors (6e-7 for a normal mean), and there
/// are under 2,000: a false-alarm rate of about 0.1% for a fresh choice of seeds.
/// </summary>
public sealed class ExactChainTests
{
    public static MatrixTheoryData<int, bool, int> Cases { get; } = new([1, 2, 3, 4, 5, 6], [false, true], [1, 4, 300]);

    [LongSuite]
    [Theory]
    [MemberData(nameof(Cases))]
    public void RandomNetworksAgree(int seed, bool backToBack, int steps)
    {
        var network = Graphs.Random(2 + seed, 0.5, seed);
        var p = Math.Min(0.8, (0.6 + 0.2 * seed) / network.LargestEigenvalue);
        var options = new SimulationOptions
        {
            Runs = 40_000,
            Seed = seed,
            MaxSteps = steps,
            BackToBack = backToBack,
            Coverage = true,
        };

        AssertAgrees(Simulation.Run(network, p, options, 1, cancellation: TestContext.Current.CancellationToken));
    }

    [LongSuite]
    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 2)]
    [InlineData(false, 3)]
    [InlineData(true, 3)]
    public void ThinningAtAVeryLowThresholdIsUnbiased(bool backToBack, int threshold)
    {
        var options = new SimulationOptions
        {
            Runs = 400_000,
            MaxSteps = 30,
            BackToBack = backToBack,
            Coverage = true,
        };

        var result = Forced.Run(Graphs.Random(7, 0.6, 11), 0.33, options, threshold);

        Assert.True(result.WeightedFinite > 10_000);
        AssertAgrees(result);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CrowdedStepsAgree(bool backToBack)
    {
        // With 64 lanes on a complete network, most steps expect over four hits an arc and are taken as sweeps.
        var options = new SimulationOptions
        {
            Runs = 100_000,
            MaxSteps = 12,
            BackToBack = backToBack,
            Coverage = true,
        };

        AssertAgrees(Forced.Run(Graphs.Complete(5), 0.45, options, Kernel.NoThinning));
    }

    [LongSuite]
    [Theory]
    [InlineData(Kernel.NoThinning)]
    [InlineData(3)]
    public void IntervalsCoverTheTruthNineteenTimesInTwenty(int threshold)
    {
        // 2,400 intervals each: at a true 95% the share has a standard deviation of 0.45%, so ±2% is 4.5 of them
        // (false alarms 1e-5 each).
        var network = Graphs.Random(6, 0.7, 3);
        const double P = 0.42;
        var exact = new ExactChain(network, P, 10);
        var results = Enumerable
            .Range(0, 400)
            .Select(seed =>
                Forced.Run(
                    network,
                    P,
                    new SimulationOptions
                    {
                        Runs = 4000,
                        Seed = seed,
                        MaxSteps = 10,
                    },
                    threshold
                )
            )
            .ToList();
        var nodes = results.SelectMany(result => result.Nodes.Index()).ToList();

        Assert.Equal(threshold != Kernel.NoThinning, results.All(result => result.WeightedFinite > 0));
        Assert.InRange(
            Share(nodes, node => node.Item.BLow <= exact.B(node.Index) && exact.B(node.Index) <= node.Item.BHigh),
            0.93,
            0.97
        );
        Assert.InRange(Share(nodes, node => Covers(node.Item.Duration, exact.Duration(node.Index))), 0.93, 0.97);
        Assert.InRange(Share(nodes, node => Covers(node.Item.Size, exact.Size(node.Index))), 0.93, 0.97);

        // Only 400 pooled intervals: 1.1% a standard deviation, and 4 of them either way.
        var seeds = Enumerable.Range(0, 6).ToArray();
        var size = seeds.Sum(seed => exact.B(seed) * exact.Size(seed)) / seeds.Sum(exact.B);
        Assert.InRange(Share(results, result => Covers(result.Pooled.B, seeds.Average(exact.B))), 0.905, 0.995);
        Assert.InRange(Share(results, result => Covers(result.Pooled.Size, size)), 0.905, 0.995);
    }

    [Fact]
    public void TheChainItselfMatchesAClosedForm()
    {
        // On one edge the avalanche lasts t steps with probability p^(t − 1)(1 − p).
        var chain = new ExactChain(Graphs.Path(2), 0.5, 3);

        Assert.Equal(0.875, chain.B(0), 1e-15);
        Assert.Equal((0.5 + 2 * 0.25 + 3 * 0.125) / 0.875, chain.Duration(0), 1e-15);
        Assert.Equal(chain.Duration(0), chain.Size(0), 1e-15);
        Assert.Equal((0.5 + 2 * 0.375) / 0.875, chain.Coverages()[0], 1e-15);
    }

    private static bool Covers(Mean mean, double truth) => Math.Abs(mean.Value!.Value - truth) <= 1.96 * mean.Error;

    private static double Share<T>(List<T> items, Func<T, bool> holds) => (double)items.Count(holds) / items.Count;

    internal static void AssertAgrees(SimulationResult result)
    {
        Network network = result.Network;
        var exact = new ExactChain(
            network,
            result.Setup.Epidemic.P,
            result.Options.MaxSteps,
            result.Options.BackToBack
        );
        var coverages = exact.Coverages();
        foreach (var (seed, node) in result.Nodes.Index())
        {
            // The interval's half-width is 1.96 standard errors.
            Assert.InRange(
                exact.B(seed),
                node.B - (node.B - node.BLow) * 5 / 1.96 - 1e-12,
                node.B + (node.BHigh - node.B) * 5 / 1.96 + 1e-12
            );
            AssertWithinErrors(exact.Duration(seed), node.Duration);
            AssertWithinErrors(exact.Size(seed), node.Size);
            AssertWithinErrors(coverages[seed], node.Coverage);
        }
    }

    private static void AssertWithinErrors(double exact, Mean mean) =>
        Assert.Equal(exact, mean.Value!.Value, 5 * mean.Error!.Value + 1e-9);
}
