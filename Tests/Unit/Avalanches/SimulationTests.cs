using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;

namespace Spreaders.Tests.Unit.Avalanches;

public sealed class SimulationTests
{
    private static readonly Network ScaleFree = ConfigurationModel.Generate(2000, 2.25);

    [Theory]
    [InlineData(0.0)]
    [InlineData(double.Epsilon)]
    public void WithNoTransmissionEverySeedInfectsNobody(double p) =>
        Assert.All(Run(Graphs.Complete(4), p, new() { Runs = 1000, Coverage = true }).Nodes, AssertLone);

    [Fact]
    public void AnIsolatedNodeInfectsNobody() =>
        AssertLone(Run(Graphs.Of(3, (0, 1)), 1, new() { Coverage = true }).Nodes[2]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WithCertainTransmissionNoAvalancheIsFinite(bool backToBack)
    {
        var result = Run(Graphs.Of(6, (0, 1), (2, 3), (3, 4), (4, 5), (5, 3)), 1, new() { BackToBack = backToBack });

        Assert.All(result.Nodes, node =>
        {
            Assert.Equal((0, 0), (node.B, node.BLow));
            Assert.Equal(3.8415 / 1003.8415, node.BHigh, 1e-6);
            Assert.Equal((null, null, null), (node.Duration.Value, node.Size.Value, node.Size.Error));
        });
        Assert.Equal((0, null), (result.Pooled.B.Value, result.Pooled.Size.Value));
    }

    [Theory]
    [InlineData(false, 1 + 2 + 1 + 2 + 1)]
    [InlineData(true, 1 + 2 + 3 + 3 + 3)]
    public void ATriangleFollowsItsRule(bool backToBack, int infections) =>
        Assert.Equal(
            3 * infections,
            Run(
                Graphs.Complete(3),
                1,
                new()
                {
                    Runs = 1,
                    MaxSteps = 4,
                    BackToBack = backToBack,
                }
            ).Infections
        );

    [Fact]
    public void RareTransmissionSurvivesGapsLongerThanTheirField()
    {
        // The mean gap of 5e7 trials often exceeds GapStream.Longest. About 400 of the runs spread: ±5σ is ±100.
        var result = Run(Graphs.Star(100_000), 2e-8, new() { Runs = 200_000 }, new Batch(0, 1, 0, 200_000));

        Assert.InRange((double)result.Rows[0].Duration.Wx - 200_000, 300, 500);
    }

    [Fact]
    public void OneFiniteAvalancheHasAMeanButNoError()
    {
        var node = Run(Graphs.Path(2), 0, new() { Runs = 1 }).Nodes[0];

        Assert.Equal((1, null), (node.Size.Value, node.Size.Error));
    }

    [Fact]
    public void SeedsOfAnySizeGiveTheirOwnRepeatableNumbers()
    {
        long[] seeds = [-1, 0, 1, 1L << 40, long.MinValue];
        double? Size(long seed) =>
            Run(ScaleFree, 1 / ScaleFree.LargestEigenvalue, new() { Seed = seed, Runs = 20 }).Pooled.Size.Value;

        var sizes = seeds.Select(Size).ToList();

        Assert.Equal(seeds.Length, sizes.Distinct().Count(size => size > 1));
        Assert.Equal(sizes, seeds.Select(Size));
    }

    [Theory]
    [InlineData(1e3, 1)]
    [InlineData(1e5, 2)]
    [InlineData(1e12, 2)]
    public void NumbersDoNotDependOnBatchesOrThreads(double workPerBatch, int threads)
    {
        var network = Graphs.Random(40, 0.2, 1);
        var options = new SimulationOptions
        {
            Runs = 2500,
            MaxSteps = 20,
            Coverage = true,
        };

        var expected = Forced.Run(network, 0.16, options, 6);
        var actual = Forced.Run(network, 0.16, options, 6, workPerBatch, threads);

        Assert.Equal(expected.Nodes, actual.Nodes);
        Assert.Equal(expected.Pooled, actual.Pooled);
        Assert.Equal(expected.Sizes.Weights, actual.Sizes.Weights);
    }

    [LongSuite]
    [Fact]
    public void ThePilotThinsOnlyWhereAvalanchesTakeOff()
    {
        var options = new SimulationOptions { Runs = 10, Plain = true };
        var (below, above) = (0.5 / ScaleFree.LargestEigenvalue, 2 / ScaleFree.LargestEigenvalue);

        var (thinned, full) = (
            Run(ScaleFree, above, options),
            Run(ScaleFree, above, options with { Thinning = false })
        );

        Assert.Null(Run(ScaleFree, below, options).ThinningThreshold);
        Assert.Null(full.ThinningThreshold);
        Assert.InRange(thinned.ThinningThreshold!.Value, 64, 200);
        Assert.Equal(0, thinned.WeightedFinite);
        Assert.True(thinned.Infections * 10 < full.Infections);
    }

    [Fact]
    public void DistributionsHoldEveryFiniteAvalanche()
    {
        // On one edge, duration and size are both geometric. Each bin is allowed 5 standard errors.
        var result = Run(Graphs.Path(2), 0.9, new() { Runs = 100_000 });

        Assert.Equal(result.Durations.Weights, result.Sizes.Weights);
        Assert.Equal(1, result.Sizes.Bins().Sum(bin => bin.Probability), 1e-12);
        Assert.All(result.Sizes.Bins().Where(bin => bin.High < 64), bin =>
        {
            var expected = Math.Pow(0.9, bin.Low - 1) - Math.Pow(0.9, bin.High);
            Assert.Equal(expected, bin.Probability, 5 * Math.Sqrt(expected / 200_000));
        });
    }

    [Fact]
    public void RankingBreaksTiesByASecondScoreAndThenByDegree()
    {
        var network = Graphs.Of(5, (0, 1), (1, 2), (1, 3), (2, 3));
        double[] scores = [2, 1, 1, 1, double.NaN];

        Assert.Equal([4, 0, 1, 2, 3], Ranking.Order(network, node => (scores[node], 0)));
        Assert.Equal([4, 0, 3], Ranking.First(3, network, node => (scores[node], node)));
    }

    [Fact]
    public void SumsBeyond64BitsSurviveEncoding()
    {
        var tally = new Tally(new Batch(2, 2, 0, 5));
        tally.AddFinite(1, 1UL << 30, 300, 1L << 33, 12);
        tally.CloseBlock(0, 5);

        var copy = TallyCodec.Decode(TallyCodec.Encode(tally));

        Assert.Equal(tally.Batch, copy.Batch);
        Assert.Equal((UInt128)1 << 126, copy.Rows[1].Size.W2x2);
        Assert.Equal(tally.Rows, copy.Rows);
        Assert.Equal(tally.Sizes.Weights, copy.Sizes.Weights);
    }

    [Fact]
    public void SumsOfALaterVersionAreRefused()
    {
        var bytes = TallyCodec.Encode(new Tally(new Batch(0, 1, 0, 1)));
        bytes[0]++;

        Assert.Contains("Upgrade", Assert.Throws<InvalidDataException>(() => TallyCodec.Decode(bytes)).Message);
    }

    [Fact]
    public void ASeedsRunsAreTheSameInAnyRoundAndDifferBetweenSeries()
    {
        Tally Sums(Batch batch) =>
            TallyCodec.Decode(TallyCodec.Encode(Run(ScaleFree, 0.05, new() { Plain = true }, batch)));
        var chosen = new Batch(0, 2, 4096, 500) { Rows = [3, 7] };

        var (all, some, other) = (Sums(new Batch(0, 8, 4096, 500)), Sums(chosen), Sums(chosen with { Series = 1 }));

        Assert.Equal([all.Rows[3], all.Rows[7]], some.Rows);
        Assert.NotEqual(some.Rows, other.Rows);
        Assert.Equal((1, 4096, 7), (other.Batch.Series, other.Batch.FirstRun, other.Batch.Row(1)));
    }

    [Fact]
    public void ProgressReachesOneAndCancellationStopsTheWork()
    {
        using var stop = new CancellationTokenSource();
        var seen = new List<double>();
        var options = new SimulationOptions { Runs = 1_000_000_000 };

        Simulation.Run(ScaleFree, 0.01, progress: new Listener(seen.Add), cancellation: stop.Token);

        Assert.Equal(1, seen[^1]);
        Assert.Equal(seen.Order(), seen);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Simulation.Run(
                ScaleFree,
                0.01,
                options,
                progress: new Listener(_ => stop.Cancel()),
                cancellation: stop.Token
            )
        );
    }

    [Theory]
    [InlineData(1.5, 1, 1, "p is 1.5")]
    [InlineData(double.NaN, 1, 1, "p is NaN")]
    [InlineData(0.5, 0, 1, "runs is 0")]
    [InlineData(0.5, 1, 0, "max-steps is 0")]
    public void BadParametersAreNamed(double p, long runs, int steps, string message) =>
        Assert.StartsWith(
            message,
            Assert
                .Throws<InvalidInputException>(() => Run(ScaleFree, p, new() { Runs = runs, MaxSteps = steps }))
                .Message
        );

    private static SimulationResult Run(Network network, double p, SimulationOptions options) =>
        Simulation.Run(network, p, options, cancellation: TestContext.Current.CancellationToken);

    private static Tally Run(Network network, double p, SimulationOptions options, Batch batch) =>
        EpidemicProcess.KernelFor(new(network, new(p), options)).Run(
            batch,
            new Tuning(Kernel.NoThinning, 4096, 1),
            TestContext.Current.CancellationToken
        );

    private static void AssertLone(NodeEstimate node)
    {
        Assert.Equal((1, 1), (node.B, node.BHigh));
        Assert.Equal(1000 / 1003.8415, node.BLow, 1e-6);
        Assert.All([node.Duration, node.Size, node.Coverage], mean => Assert.Equal((1, 0), (mean.Value, mean.Error)));
    }

    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
