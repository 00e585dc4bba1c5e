using MathNet.Numerics.Statistics;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Theories;

namespace Spreaders.Tests.Unit.Avalanches;

/// <summary>Each comparison allows 5 standard errors, and there are about 700: false alarms of 4e-4 in all.</summary>
public sealed class ControlVariateTests
{
    private static readonly Network Small = Graphs.Random(7, 0.5, 11);

    private static readonly Dictionary<string, Func<int, (double, double)>> Guesses = new()
    {
        ["wrong"] = node => (0.15 + 0.4 * (node % 3), 1 + 7.0 * (node % 2)),
        ["wrong, and sure of an end"] = node => (1, 9.0 - node),
        ["wrong, and sure of none"] = node => (node % 2 * 0.5, 2),
    };

    public static MatrixTheoryData<string, bool, int> Cases { get; } =
        new(["right", .. Guesses.Keys], [false, true], [Kernel.NoThinning, 3]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void AnyGuideIsUnbiased(string guide, bool backToBack, int threshold)
    {
        var options = new SimulationOptions
        {
            Runs = 60_000,
            MaxSteps = 12,
            BackToBack = backToBack,
            Coverage = true,
        };
        var setup = Forced.SetupOf(Small, 0.36, options);
        var tuning = new Tuning(threshold, 1000, 1) { UsesControl = true, LeastExtinctionRatio = threshold == 3 ? 0.2 : 0 };
        var chosen = guide == "right" ? null : ControlVariate.From(Small, setup.Epidemic, Guesses[guide]);

        ExactChainTests.AssertAgrees(Forced.Run(setup, tuning, chosen));

        // Whatever coefficient is fitted, the estimate is unbiased because these have mean zero.
        var tally = EpidemicProcess
            .KernelFor(setup, chosen)
            .Run(new Batch(0, 7, 0, 60_000), tuning, TestContext.Current.CancellationToken);
        Assert.All(tally.Controls!.Select(sums => sums.Values), terms =>
        {
            Assert.InRange(Math.Abs(terms.M), 0, 5 * Math.Sqrt(terms.MM) + 1e-9);
            Assert.InRange(Math.Abs(terms.N), 0, 5 * Math.Sqrt(terms.NN) + 1e-9);
        });
        Assert.Contains(tally.Controls!, sums => sums.Values.NN > 1000);
    }

    [Fact]
    public void CrowdedStepsStopTheSumsWithoutBias()
    {
        var setup = Forced.SetupOf(
            Graphs.Complete(5),
            0.45,
            new()
            {
                Runs = 100_000,
                MaxSteps = 12,
                Coverage = true,
            }
        );
        var tuning = new Tuning(Kernel.NoThinning, 1000, 1) { UsesControl = true };

        ExactChainTests.AssertAgrees(Forced.Run(setup, tuning));
        ExactChainTests.AssertAgrees(Forced.Run(setup, tuning, ControlVariate.From(setup.Network, setup.Epidemic, _ => (1, 3))));
    }

    [Fact]
    public void TheGuideIsNearTheHorizonTheory()
    {
        var network = ConfigurationModel.Generate(500, 2.25);
        var (p, cancellation) = (1.5 / network.LargestEigenvalue, TestContext.Current.CancellationToken);

        var marks = ControlVariate.Of(Forced.SetupOf(network, p, new()), cancellation).Values;

        var theory = Prediction.Solve(network, Theory.Horizon, p, cancellation: cancellation);
        Assert.All(marks.Index(), node => Assert.Equal(theory.B(node.Index)!.Value, node.Item.G, 2e-3));
        Assert.All(marks.Index(), node => Assert.Equal(1, node.Item.Size / theory.Size(node.Index)!.Value, 1e-2));
    }

    [LongSuite]
    [Theory]
    [InlineData(0.9, 100)]
    [InlineData(0.9, 1000)]
    [InlineData(1.5, 100)]
    [InlineData(1.5, 1000)]
    public void IntervalsCoverHubsAndMinorNodes(double lambda, int runs)
    {
        // The truth is the mean of the other seeds. With 1,200 intervals or more, a true 95% falls below 93% once in
        // 1,000 choices of seeds; the intervals are a little wider than that.
        var network = ConfigurationModel.Generate(1000, 2.25);
        var setup = Forced.SetupOf(network, lambda / network.LargestEigenvalue, new() { Runs = runs, MaxSteps = 50 });
        var tuning = EpidemicProcess.KernelFor(setup).Tune(TestContext.Current.CancellationToken);
        var results = Enumerable
            .Range(1, 30)
            .Select(seed => Forced.Run(setup with { Options = setup.Options with { Seed = seed } }, tuning))
            .ToList();
        var byDegree = Enumerable.Range(0, 1000).OrderByDescending(network.Degree).ToArray();

        RankBy[] measures = lambda < 1 ? [RankBy.Size] : [RankBy.Size, RankBy.Endemic];
        foreach (
            var (nodes, measure) in measures.SelectMany(measure =>
                new[] { (byDegree[..40], measure), (byDegree[500..], measure) }
            )
        )
        {
            var samples = nodes
                .Select(node => results.Select(result => Read(result.Nodes[node], measure)).ToList())
                .ToList();
            var covered = samples.SelectMany(sample =>
                sample.Select(one =>
                    Math.Abs(one.Value - (sample.Sum(other => other.Value) - one.Value) / 29) <= one.Margin ? 1.0 : 0
                )
            );
            var claimed = samples.Average(sample => sample.Average(one => Math.Pow(one.Margin / NodeEstimate.Z, 2)));
            var spread = samples.Average(sample => sample.Select(one => one.Value).Variance());
            Assert.InRange(covered.Average(), 0.93, 1);
            Assert.InRange(Math.Sqrt(claimed / spread), 0.8, 1.5);
        }
    }

    [Fact]
    public void ThePilotGuidesOnlyWhereThatHelps()
    {
        Tuning Pilots(Network network, double lambda) =>
            EpidemicProcess
                .KernelFor(Forced.SetupOf(network, lambda / network.LargestEigenvalue, new()))
                .Tune(TestContext.Current.CancellationToken);
        var (open, caves) = (
            ConfigurationModel.Generate(2000, 2.25),
            Core.Formats.NetworkFile.Read(Repository.Data("caves.txt")).Network
        );

        Assert.True(Pilots(open, 0.9) is { UsesControl: true, LeastExtinctionRatio: 0 });
        Assert.True(Pilots(open, 2) is { UsesControl: true, LeastExtinctionRatio: > 0 });
        Assert.True(Pilots(caves, 1.3) is { UsesControl: false, LeastExtinctionRatio: 0 });
    }

    [Theory]
    [InlineData(1e3, 1)]
    [InlineData(1e5, 2)]
    public void GuidedNumbersDoNotDependOnBatchesOrThreads(double workPerBatch, int threads)
    {
        var setup = Forced.SetupOf(
            Graphs.Random(40, 0.2, 1),
            0.16,
            new()
            {
                Runs = 2500,
                MaxSteps = 20,
                Top = 3,
                Budget = 2_000_000,
            }
        );
        var tuning = new Tuning(6, 1000, 1) { UsesControl = true, LeastExtinctionRatio = 0.1 };

        var (expected, actual) = (Forced.Run(setup, tuning), Forced.Run(setup, tuning, null, workPerBatch, threads));

        Assert.True(expected.Selection.Rounds > 0);
        Assert.Equal(expected.Nodes, actual.Nodes);
        Assert.Equal(expected.Pooled, actual.Pooled);
        Assert.Equal(expected.Sizes.Weights, actual.Sizes.Weights);
    }

    private static (double Value, double Margin) Read(NodeEstimate node, RankBy measure) =>
        measure == RankBy.Endemic
            ? (node.B, (node.BHigh - node.BLow) / 2)
            : (node.Size.Value!.Value, NodeEstimate.Z * node.Size.Error!.Value);
}
