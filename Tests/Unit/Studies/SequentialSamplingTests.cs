using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;
using Spreaders.Tests.Unit.Avalanches;

namespace Spreaders.Tests.Unit.Studies;

public sealed class SequentialSamplingTests
{
    private static readonly Network ScaleFree = ConfigurationModel.Generate(300, 2.25);

    /// <summary>
    /// A clique of 12 with a long tail, whose far end is a star: the hub has the largest finite avalanches.
    /// </summary>
    private static readonly Network Local = Graphs.Of(
        2000,
        [
            .. from one in Enumerable.Range(0, 12) from other in Enumerable.Range(0, one) select (one, other),
            .. Enumerable.Range(11, 1970).Select(node => (node, node + 1)),
            .. Enumerable.Range(1982, 18).Select(node => (1981, node)),
        ]
    );

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(2, false)]
    [InlineData(Kernel.Version, true)]
    public void ANodeThatIsAheadBeatsEveryNodeBelowAndNotOnlyTheNext(int version, bool holds)
    {
        // An outbreak from a has size 6, and one from b size 5. One from c reaches a hub of 80 once in 25 times, so
        // its mean of 4.2 has a wide margin. The margins of both rules exceed 3 standard errors.
        static IEnumerable<(string, string, double)> Infects(string node, int leaves) =>
            Enumerable.Range(0, leaves).Select(leaf => (node, $"{node}{leaf}", 1.0));
        var network = Network.FromEdges(
            [.. Infects("a", 5), .. Infects("b", 4), .. Infects("hub", 79), ("c", "hub", 0.04)],
            directed: true
        );
        var epidemic = new Epidemic(1) { Transmission = Transmission.Linear };
        bool BeatsAll(int seed)
        {
            var options = new SimulationOptions { Runs = 200, Tolerance = 0.9, Plain = true, Seed = seed };
            var setup = EpidemicProcess.SetUp(network, epidemic, options) with { Rules = ReleaseRules.Of(version) };
            var result = Forced.Run(setup, new Tuning(Kernel.NoThinning, 1024, 1));
            Mean[] sizes = [.. result.Rank().Select(node => result.Nodes[node].Size)];
            return result
                .Places.Index()
                .Where(place => place.Item == Standing.Ahead)
                .All(place => sizes.Skip(place.Index + 1).All(lower => Beats(sizes[place.Index], lower)));
        }

        Assert.Equal(holds, Enumerable.Range(1, 10).All(BeatsAll));

        static bool Beats(Mean upper, Mean lower) =>
            upper.Value - lower.Value > 3 * double.Hypot(upper.Error!.Value, lower.Error!.Value);
    }

    [Fact]
    public void EqualNodesTieAndOnlyContendersGetMoreRuns()
    {
        var twoHubs = Graphs.Of(22, [.. Enumerable.Range(2, 20).Select(leaf => (leaf % 2, leaf)), (0, 1)]);

        var result = Run(twoHubs, 0.2, new() { Top = 1 });

        Assert.Equal([Standing.Tied], result.Places);
        Assert.All(result.Nodes.Take(2), hub => Assert.True(hub.Runs > 1000));
        Assert.All(result.Nodes.Skip(2), leaf => Assert.Equal(1000, leaf.Runs));
        Assert.Equal(Run(twoHubs, 0.2, new() { Runs = 1000 }).Pooled, result.Pooled);
    }

    [Fact]
    public void ABudgetThatRunsOutNamesOneThatWouldDo()
    {
        var (p, options) = (0.9 / ScaleFree.LargestEigenvalue, new SimulationOptions { Budget = 300_000 });

        var poor = Run(ScaleFree, p, options);
        var rich = Run(ScaleFree, p, options with { Budget = (long)poor.Selection.Needed!.Value });

        Assert.Contains(Standing.Open, poor.Places);
        Assert.InRange(poor.Selection.Spent, 200_000, 360_000);
        Assert.DoesNotContain(Standing.Open, rich.Places);
        Assert.Null(rich.Selection.Needed);
    }

    [Fact]
    public void NoRunsAreSpentWhereTooFewOutbreaksDieOutToSettleAnything()
    {
        var options = new SimulationOptions { RankBy = RankBy.Size, MaxSteps = 10, Budget = 100_000_000 };

        var result = Run(Graphs.Complete(40), 0.5, options);

        Assert.Equal((0, null), (result.Selection.Spent, result.Selection.Needed));
        Assert.All(result.Places, place => Assert.Equal(Standing.Open, place));
    }

    [Fact]
    public void ALeaderWithNoFiniteOutbreakDrawsNoRunsToTheOthers()
    {
        // The hub of 30 leaves infects nobody once in 10⁹ runs, whereas a leaf does so in every other run.
        var result = Run(Graphs.Star(30), 0.5, new() { RankBy = RankBy.Size, MaxSteps = 1, Budget = 10_000_000 });

        Assert.Null(result.Nodes[0].Size.Value);
        Assert.All(result.Nodes.Skip(1), leaf => Assert.Equal(1000, leaf.Runs));
        Assert.InRange(result.Selection.Spent, 1, 2_000_000);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    public void OutbreaksThatHappenToBeAlikeShowNoTie(int runs)
    {
        // The hub's mean size is 3% above a leaf's, yet in so few runs most nodes infect nobody.
        var results = Enumerable
            .Range(1, 50)
            .Select(seed => Run(Graphs.Star(4), 0.01, new() { Runs = runs, Plain = true, Seed = seed }));

        Assert.All(results, result => Assert.Equal(Standing.Open, result.Places[0]));
    }

    [Fact]
    public void ALocalEpidemicIsRankedByItsChanceAndThenBySize()
    {
        var result = Run(
            Local,
            0.2,
            new()
            {
                Runs = 200,
                MaxSteps = 30,
                Plain = true,
            }
        );
        var theory = TheoryRanking.Of(
            Local,
            [Prediction.Solve(Local, Theory.Horizon, 0.15, cancellation: Cancellation)],
            RankBy.Auto
        );

        Assert.True(result.Pooled.B.Value > 0.99);
        Assert.Equal((RankBy.Endemic, RankBy.Endemic), (result.RankedBy, theory.RankedBy));
        Assert.All([result.Rank(), theory.Order], order =>
            Assert.Equal(Enumerable.Range(0, 12), order.Take(12).Order())
        );
        var sizes = result
            .Rank()
            .Where(node => result.Nodes[node].B == 1)
            .Select(node => result.Nodes[node].Size.Value)
            .ToList();
        Assert.Equal(sizes.OrderDescending(), sizes);
        Assert.Equal(1981, theory.Order.First(node => node > 40));
    }

    [Fact]
    public void AFewLuckyRunsAmongManyNodesDoNotChangeTheMeasure()
    {
        // Each of 3,000 separate edges outlasts two steps with chance 0.08² = 0.64%, and some node sees that 5 times
        // in 100.
        var pairs = Graphs.Of(6000, [.. Enumerable.Range(0, 3000).Select(pair => (2 * pair, 2 * pair + 1))]);

        var result = Run(
            pairs,
            0.08,
            new()
            {
                Runs = 100,
                MaxSteps = 2,
                Plain = true,
            }
        );

        Assert.Contains(result.Nodes, node => 1 - node.BHigh > 0.01);
        Assert.Equal(RankBy.Size, result.RankedBy);
    }

    [Theory]
    [InlineData(100, null, 1000, null, RankBy.Auto)]
    [InlineData(1500, null, 4000, null, RankBy.Auto)]
    [InlineData(1000, 3, 1000, 8, RankBy.Auto)]
    [InlineData(1000, 3, 2000, 3, RankBy.Duration)]
    public void EarlierWorkSavesTimeAndChangesNoNumber(long runs, int? top, long moreRuns, int? moreTop, RankBy measure)
    {
        var first = Forced.SetupOf(ScaleFree, 0.9 / ScaleFree.LargestEigenvalue, new() { Runs = runs, Top = top });
        var second = first with { Options = first.Options with { Runs = moreRuns, Top = moreTop, RankBy = measure } };
        var tuning = EpidemicProcess.KernelFor(first).Tune(Cancellation);
        static long Work(Study study) => study.Sums.Encoded.Sum(bytes => TallyCodec.Describe(bytes).Avalanches);
        var earlier = new RankingStudy(first, tuning);
        Forced.Run(earlier, workPerBatch: 1e5);
        var kept = Work(earlier);

        var built = new RankingStudy(second, tuning) { Sums = earlier.Sums };
        var fresh = new RankingStudy(second, tuning);
        var (actual, expected) = (Forced.Run(built), Forced.Run(fresh));

        Assert.Equal(tuning, EpidemicProcess.KernelFor(second).Tune(Cancellation));
        Assert.Equal(expected.Nodes, actual.Nodes);
        Assert.Equal((expected.Pooled, expected.Infections), (actual.Pooled, actual.Infections));
        Assert.Equal(expected.Sizes.Weights, actual.Sizes.Weights);
        Assert.InRange(Work(built) - kept, 1, Work(fresh) - 300 * Math.Min(runs, 1000));
    }

    private static SimulationResult Run(Network network, double p, SimulationOptions options) =>
        Simulation.Run(network, p, options, cancellation: Cancellation);
}
