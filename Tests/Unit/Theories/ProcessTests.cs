using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Tests.Unit.Theories;

/// <summary>Weights, directions, recovery and continuous time, against closed forms and against each other.</summary>
public sealed class ProcessTests
{
    private static readonly Theory[] Quenched = [Theory.Qmf, Theory.Horizon, Theory.Pair];
    private static readonly Epidemic Chances = new(1) { Transmission = Transmission.Linear };
    private static readonly Epidemic Rates = new(1) { Continuous = true };

    [Theory]
    [InlineData("oracle/pieces.txt", 0.9)]
    [InlineData("oracle/pieces.txt", 1.001)]
    [InlineData("oracle/pieces.txt", 2.5)]
    [InlineData("caves.txt", 1.3)]
    public void EqualWeightsGiveTheUnweightedValues(string file, double lambda) =>
        AssertEqualWeightsChangeNothing(Shapes.Read(file), network => lambda / network.LargestEigenvalue);

    [Fact]
    public void AHubWhoseChanceUnderflowsKeepsItsDurationAndSize() =>
        AssertEqualWeightsChangeNothing(Graphs.Star(2000), _ => 0.75);

    [Theory]
    [InlineData(0.2)]
    [InlineData(1.5)]
    public void RareRecoveryApproachesContinuousTime(double rate)
    {
        const double R = 1e-4;
        var network = Arcs((0, 1, 2), (1, 2, 0.5), (2, 0, 1), (1, 0, 1), (2, 3, 3), (4, 0, 1));
        foreach (var theory in (Theory[])[Theory.Qmf, Theory.Horizon])
        {
            var steps = theory.For(network, new(rate * R) { Recovery = R }, 100_000);
            var time = theory.For(network, Rates with { P = rate }, 10);
            Close.To(time.Bs, steps.Bs, 10 * R, "b");
            Close.To(time.Sizes, steps.Sizes, 10 * R, "size");
            if (theory == Theory.Horizon)
            {
                Close.To(time.Durations.Select(duration => duration / R), steps.Durations, 10 * R, "duration");
            }
        }
    }

    [Fact]
    public void ANodeWithNoWayOutLastsOneInfectiousPeriodAtAnyCutOff()
    {
        foreach (var epidemic in (Epidemic[])[new(0.5), new(0.5) { Recovery = 0.01 }, Rates])
        {
            foreach (var steps in (int?[])[null, 10_000_000])
            {
                var horizon = Theory.Horizon.For(Arcs((0, 1, 2)), epidemic, steps);
                Close.To([1, 1 / epidemic.Recovery, 1], [horizon.Bs[1], horizon.Durations[1], horizon.Sizes[1]], 1e-6);
            }
        }
    }

    // On a cycle with rate a, b = min(1, 1/a) and S = 1/(1 − a b²).
    [Theory]
    [InlineData(0.999999)]
    [InlineData(1.000001)]
    [InlineData(1e9)]
    public void ALongDirectedCycleHasTheValuesOfABirthAndDeathProcess(double rate)
    {
        var qmf = Theory.Qmf.For(Arcs([.. Enumerable.Range(0, 5000).Select(i => (i, (i + 7) % 5000, rate))]), Rates);
        var b = Math.Min(1, 1 / rate);
        Close.To(Enumerable.Repeat(b, 5000), qmf.Bs, 1e-10, "b");
        Close.To(Enumerable.Repeat(1 / (1 - rate * b * b), 5000), qmf.Sizes, 1e-6, "size");
    }

    [Fact]
    public void PartsBelowAndAboveTheThresholdAffectOnlyWhatIsUpstream()
    {
        foreach (var (upper, lower) in ((double, double)[])[(0.5, 3), (3, 0.5), (1, 3)])
        {
            var network = Arcs((0, 1, upper), (1, 0, upper), (1, 2, 0.1), (2, 3, lower), (3, 2, lower));
            var (qmf, horizon) = (Theory.Qmf.For(network, Rates), Theory.Horizon.For(network, Rates));
            Close.To(Math.Min(1, 1 / lower), qmf.B(2), 1e-10);
            Assert.InRange(qmf.Bs[0], 0.1, 0.99);
            Close.To(horizon.Bs, qmf.Bs, 1e-6, "b");
            Close.To(horizon.Sizes, qmf.Sizes, 1e-6, "size");
        }
    }

    [Fact]
    public void APartOnTheThresholdEmptiesItsOwnSizesAndThoseUpstream()
    {
        var qmf = Theory.Qmf.For(Arcs((0, 1, 1), (1, 2, 4), (2, 1, 0.25), (2, 3, 1), (3, 4, 0.5), (4, 3, 0.5)), Rates);
        Assert.All(qmf.Bs, b => Assert.Equal(1, b));
        Assert.All([0, 1, 2], node => Assert.Null(qmf.Size(node)));
        Close.To(2, qmf.Size(3), 1e-10);
        Assert.Contains(
            "The \"qmf\" theory gives no duration or size for 3 nodes: they are infinite at its threshold.",
            qmf.Notes
        );
    }

    [Fact]
    public void ACycleOfCertainArcsNeverEndsAndIsAvoidedByFiniteAvalanches()
    {
        var network = Arcs((0, 1, 1), (1, 0, 1), (2, 0, 1), (3, 2, 0.25), (3, 4, 0.5), (0, 3, 0.5));
        foreach (var theory in Quenched)
        {
            var ours = theory.For(network, Chances);
            Close.To([0, 0, 0, 0.75, 1], ours.Bs, 1e-12, $"{theory} b");
            Close.To(1.5, ours.Size(3), 1e-6, $"{theory} size");
            Assert.Null(ours.Size(2));
            Assert.Contains("3 nodes: contacts that always transmit", Assert.Single(ours.Notes));
        }
    }

    [Fact]
    public void TheNeighbourOfACertainEdgeEndsOnlyIfItNeverInfectsIt()
    {
        var network = Network.FromEdges([("a", "b", 1), ("b", "c", 0.25)]);
        foreach (var theory in Quenched)
        {
            var ours = theory.For(network, Chances);
            Close.To([0, 0, 0.75], ours.Bs, 1e-12, $"{theory} b");
            Close.To(1, ours.Size(2), 1e-6, $"{theory} size");
        }
    }

    [Fact]
    public void AChainOfCertainArcsEndsOnlyIfItFitsTheCutOff()
    {
        var chain = Arcs([.. Enumerable.Range(0, 9).Select(i => (i, i + 1, 1.0))]);
        Close.To(10, Theory.Qmf.For(chain, Chances).Size(0), 1e-12);
        foreach (var theory in (Theory[])[Theory.Horizon, Theory.Pair])
        {
            var ours = theory.For(chain, Chances, 6);
            Assert.Equal((0, null), (ours.B(3), ours.Duration(3)));
            Close.To([1, 6, 6], [ours.Bs[4], ours.Durations[4], ours.Sizes[4]], 1e-6, theory.Name());
        }
    }

    [Fact]
    public void ACertainArcPassesOnAChanceThatUnderflows()
    {
        var spokes = Enumerable
            .Range(2, 2000)
            .SelectMany(leaf => ((int, int, double)[])[(1, leaf, 0.9), (leaf, 1, 0.9)]);
        var network = Arcs([(0, 1, 1), .. spokes]);
        var horizon = Theory.Horizon.For(network, Chances);
        Close.To(1 + horizon.Durations[1], horizon.Duration(0), 1e-9);
        Close.To(1 + horizon.Sizes[1], horizon.Size(0), 1e-9);
        Close.To(horizon.Sizes[0], Theory.Qmf.For(network, Chances).Size(0), 1e-9);
        Assert.Null(Theory.Pair.For(network, Chances).Size(0));
    }

    // Two methods that share no code: Newton's by parts, and the recursion or the differential equations.
    [Fact]
    public void QmfIsTheLimitOfHorizonWithWeightsOverEighteenOrdersOfMagnitude()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var pairs = Enumerable.Range(0, 18).Select(_ => (random.Next(10), random.Next(10)));
            var network = Arcs([
                .. pairs.Select(pair => (pair.Item1, pair.Item2, Math.Pow(10, 18 * random.NextDouble() - 9))),
            ]);
            foreach (var epidemic in (Epidemic[])[new(1e-3), new(1e-8) { Recovery = 0.3 }, Rates with { P = 0.01 }])
            {
                var (qmf, what) = (Theory.Qmf.For(network, epidemic), $"seed {seed}, {epidemic.Key}");
                var horizon = Theory.Horizon.For(network, epidemic, 1_000_000);
                Close.To(horizon.Bs, qmf.Bs, 1e-5, $"{what}: b");
                foreach (var node in Enumerable.Range(0, network.NodeCount).Where(node => horizon.Bs[node] > 0))
                {
                    Close.To(horizon.Sizes[node], qmf.Size(node), 1e-5, $"{what}: size");
                }
            }
        }
    }

    [Fact]
    public void ASolverThatDoesNotConvergeLeavesItsCellsEmpty()
    {
        var network = Shapes.Read("caves.txt");
        Solution Starved(double lambda)
        {
            double[] rates = [.. network.Targets.Select(_ => lambda / network.LargestEigenvalue)];
            return ArcQmf.Solve(network, rates, Rates, 1, TestContext.Current.CancellationToken);
        }

        Assert.All(Starved(0.99).Size!, size => Assert.True(double.IsNaN(size)));
        Assert.All(Starved(1.3).B!, b => Assert.True(double.IsNaN(b)));
        Assert.Contains("did not converge", Starved(1.3).Reasons![0]);
        var overflowing = Theory.Horizon.For(Arcs((0, 1, 1e300), (1, 0, 1e300)), Rates);
        Assert.Null(overflowing.B(0));
        Assert.Contains("did not converge", Assert.Single(overflowing.Notes));
    }

    [Fact]
    public void ATheoryThatDoesNotApplyIsRefusedWithTheReason()
    {
        var (plain, weighted) = (Graphs.Ring(4), Arcs((0, 1, 2)));
        IEnumerable<Theory> Left(Network network, Epidemic epidemic) =>
            TheoryNames.All.Where(theory => theory.WhyNot(network, epidemic) is null);

        Assert.Equal(TheoryNames.Of(Model.Sis), Left(plain, new(0.5)));
        Assert.Equal(Quenched, Left(weighted, new(0.5)));
        Assert.Equal(Quenched[..2], Left(plain, Rates));
        Assert.Equal(Quenched[..2], Left(weighted, new(0.5) { Recovery = 0.5 }));
        var refusal = Assert.Throws<InvalidInputException>(() => Theory.Pair.For(plain, Rates));
        Assert.Equal(Theory.Pair.WhyNot(plain, Rates), refusal.Message);
    }

    private static Network Arcs(params (int From, int To, double Weight)[] arcs) =>
        Network.FromEdges(arcs.Select(arc => ($"{arc.From}", $"{arc.To}", arc.Weight)), directed: true);

    private static void AssertEqualWeightsChangeNothing(Network plain, Func<Network, double> chance)
    {
        var (p, weights) = (chance(plain), Array.ConvertAll(plain.Targets, _ => 4.0));
        foreach (var theory in Quenched)
        {
            var expected = theory.At(plain, p);
            foreach (var directed in (bool[])[false, true])
            {
                var network = new Network(plain.Offsets, plain.Targets, plain.Labels, weights, directed);
                var ours = theory.For(network, Chances with { P = p / 4 });
                Close.To(expected.Bs, ours.Bs, 1e-9, $"{theory} b");
                Close.To(expected.Durations, ours.Durations, 1e-7, $"{theory} duration");
                Close.To(expected.Sizes, ours.Sizes, theory == Theory.Pair ? 1e-4 : 1e-7, $"{theory} size");
            }
        }
    }
}
