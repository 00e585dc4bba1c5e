using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Randomness;

namespace Spreaders.Tests.Unit.Avalanches;

public sealed class HubPickerTests
{
    // The count is binomial with a standard deviation of 14, so another seed would fail less than once in 1,000.
    [Fact]
    public void WithDirectionsAHubIsDrawnByTheWeightThatLeavesIt()
    {
        var network = Network.FromEdges([("a", "b", 1), ("a", "d", 2), ("c", "d", 1.0)], directed: true);
        var hubs = new HubPicker(EpidemicProcess.SetUp(network, new Epidemic(0.1), new()));
        var random = new SplitMix(1);

        var picks = Enumerable.Range(0, 1000).Select(_ => network.Label(hubs.Pick(ref random))).ToList();

        Assert.Equal(["a", "c"], picks.Distinct().Order());
        Assert.InRange(picks.Count(label => label == "a"), 700, 800);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(Kernel.Version, true)]
    public void ThePilotSeesTheOutbreaksOfASourceThatNoArcEnters(int version, bool seesThem)
    {
        // One source among 200,000 nodes infects 100 at once. Every other outbreak has one infected at a time, and
        // those on the separate pair never end, so there is thinning.
        var arcs = Enumerable.Range(0, 100).Select(leaf => ("source", $"leaf {leaf}"));
        var idle = Enumerable.Range(0, 100_000).Select(pair => ($"from {pair}", $"to {pair}"));
        var endless = Enumerable.Range(0, 1000).Select(node => ($"ring {node}", $"ring {(node + 1) % 1000}"));
        var network = Network.FromEdges([.. arcs, .. idle, .. endless], directed: true);
        var setup = EpidemicProcess.SetUp(network, new Epidemic(1), new() { Plain = true, Runs = 50, MaxSteps = 5 });

        var kernel = EpidemicProcess.KernelFor(setup with { Rules = ReleaseRules.Of(version) });

        Assert.Equal(seesThem, kernel.Tune(TestContext.Current.CancellationToken).Threshold > 100);
    }
}
