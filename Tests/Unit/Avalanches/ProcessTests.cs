using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;

namespace Spreaders.Tests.Unit.Avalanches;

/// <summary>
/// Weights, directions, recovery and continuous time. Each comparison allows 5 standard errors, and there are about
/// 3,500: false alarms of 0.2% in all.
/// </summary>
public sealed class ProcessTests
{
    private static readonly Dictionary<string, Epidemic> Epidemics = new()
    {
        ["one step"] = new(0.35),
        ["back to back"] = new(0.3) { BackToBack = true },
        ["linear"] = new(0.33) { Transmission = Transmission.Linear },
        ["recovery"] = new(0.2) { Recovery = 0.4 },
        ["recovery, back to back, linear"] = new(0.15)
        {
            Recovery = 0.6,
            BackToBack = true,
            Transmission = Transmission.Linear,
        },
        ["continuous"] = new(0.7) { Continuous = true },
    };

    private static readonly Dictionary<string, (string, string, double)[]> Shapes = new()
    {
        ["no way out"] = [("a", "b", 1), ("b", "a", 2), ("b", "c", 1)],
        ["cycle"] = [("a", "b", 3), ("b", "c", 2), ("c", "d", 3), ("d", "a", 1)],
        ["acyclic"] = [("a", "b", 1), ("a", "c", 2), ("b", "c", 1), ("c", "d", 3)],
        ["two parts"] =
        [
            ("a", "b", 0.5),
            ("b", "a", 0.5),
            ("b", "c", 1),
            ("c", "d", 6),
            ("d", "c", 6),
            ("d", "e", 6),
            ("e", "c", 6),
        ],
        ["extreme weights"] =
        [
            ("a", "b", 1e9),
            ("b", "c", 1),
            ("c", "a", 1),
            ("a", "d", 1e-9),
            ("a", "c", 0.5),
            ("d", "b", 1e5),
            ("c", "d", 30),
        ],
    };

    public static MatrixTheoryData<string, bool, bool> Combinations { get; } =
        new([.. Epidemics.Keys], [false, true], [false, true]);

    public static MatrixTheoryData<string, string> Corners { get; } =
        new([.. Shapes.Keys], ["one step", "recovery", "continuous"]);

    [Theory]
    [MemberData(nameof(Combinations))]
    public void EveryCombinationMatchesItsChain(string process, bool weighted, bool directed)
    {
        var network = Graphs.RandomCyclic(process.Length + (weighted ? 100 : 0), weighted, directed);
        var setup = EpidemicProcess.SetUp(network, Epidemics[process], new() { Runs = 20_000, MaxSteps = 6 });
        var exact = new ProcessChain(network, setup.Epidemic, 6);
        var thinned = new Tuning(3, 1000, 1) { UsesControl = true, LeastExtinctionRatio = 0.3 };

        AssertAgrees(
            exact,
            Forced.Run(
                setup with
                {
                    Options = setup.Options with { Plain = true },
                },
                new Tuning(Kernel.NoThinning, 1024, 1)
            )
        );
        AssertAgrees(exact, Forced.Run(setup, thinned));
        Assert.All<Func<int, (double, double)>>(
            [node => (0.4 + 0.25 * (node % 3), 1 + node), node => (1, 6 - node)],
            guess =>
            {
                var kernel = EpidemicProcess.KernelFor(setup, ControlVariate.From(network, setup.Epidemic, guess));
                var sums = kernel
                    .Run(new Batch(0, 5, 0, 20_000), thinned, TestContext.Current.CancellationToken)
                    .Controls!;
                Assert.All(sums.Select(node => node.Values), terms =>
                {
                    Assert.InRange(Math.Abs(terms.M), 0, 5 * Math.Sqrt(terms.MM) + 1e-9);
                    Assert.InRange(Math.Abs(terms.N), 0, 5 * Math.Sqrt(terms.NN) + 1e-9);
                });
                Assert.Contains(sums, node => node.Values.NN > 1000);
            }
        );
    }

    [Theory]
    [MemberData(nameof(Corners))]
    public void AwkwardNetworksMatchTheirChains(string shape, string process)
    {
        var network = Network.FromEdges(Shapes[shape], directed: true);

        var result = Run(network, Epidemics[process], new() { Runs = 20_000, MaxSteps = 8 });

        AssertAgrees(new ProcessChain(network, Epidemics[process], 8), result);
    }

    [Theory]
    [InlineData("one step")]
    [InlineData("recovery")]
    [InlineData("continuous")]
    public void CoverageCountsEachNodeOnce(string process)
    {
        // With one arc, the target is covered unless the seed recovers before any hit.
        var epidemic = Epidemics[process];
        var (q, r) = (1 - Math.Pow(1 - epidemic.P, 2), epidemic.Recovery);
        var missed = epidemic.Continuous ? 1 / (1 + 2 * epidemic.P) : r * (1 - q) / (1 - (1 - r) * (1 - q));

        var seed = Run(
            Network.FromEdges([("a", "b", 2.0)], directed: true),
            epidemic,
            new() { Runs = 50_000, Coverage = true }
        ).Nodes[0];

        Assert.Equal(2 - missed, seed.Coverage.Value!.Value, 5 * seed.Coverage.Error!.Value);
    }

    [Theory]
    [InlineData(1, false, 0.07)]
    [InlineData(0.3, false, 0.02)]
    [InlineData(1, true, 0.06)]
    public void EqualWeightsAreTheUnweightedProcess(double recovery, bool continuous, double p)
    {
        var plain = ConfigurationModel.Generate(300, 2.25);
        var doubled = new Network(plain.Offsets, plain.Targets, plain.Labels, [.. plain.Targets.Select(_ => 2.0)]);
        var epidemic = new Epidemic(p) { Recovery = recovery, Continuous = continuous };

        var expected = Run(
            plain,
            epidemic with
            {
                P = continuous ? 2 * p : 1 - (1 - p) * (1 - p),
            },
            new() { Runs = 300, MaxSteps = 20 }
        );
        var actual = Run(doubled, epidemic, new() { Runs = 300, MaxSteps = 20 });

        AssertSame(expected.Pooled.B, actual.Pooled.B);
        AssertSame(expected.Pooled.Size, actual.Pooled.Size);
        AssertSame(expected.Pooled.Duration, actual.Pooled.Duration);
    }

    [Fact]
    public void SlowRecoveryTendsToContinuousTime()
    {
        // The two differ by terms of order r, well within these errors.
        const double R = 0.005;
        var network = Graphs.RandomCyclic(3, weighted: true, directed: true);

        var steps = Run(
            network,
            new Epidemic(0.7 * R) { Recovery = R },
            new()
            {
                Runs = 2000,
                MaxSteps = 1000,
                Plain = true,
            }
        ).Pooled;
        var time = Run(network, Epidemics["continuous"], new() { Runs = 20_000, MaxSteps = 5 }).Pooled;

        AssertSame(time.B, steps.B);
        AssertSame(time.Size, steps.Size);
        AssertSame(time.Duration, new Mean(R * steps.Duration.Value!.Value, R * steps.Duration.Error!.Value));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2.0)]
    public void AThreeNodePathLastsAsLongAsHolmeFound(double p)
    {
        var published = (2 * p * p * p + 7 * p * p + 14 * p + 6) / (8 * p + 6);
        var epidemic = new Epidemic(p) { Continuous = true };

        var middle = Run(Graphs.Path(3), epidemic, new() { Runs = 100_000 }).Nodes[1];

        Assert.Equal(published, new ProcessChain(Graphs.Path(3), epidemic, 300).Duration(1), 1e-9);
        Assert.Equal(published, middle.Duration.Value!.Value, 5 * middle.Duration.Error!.Value);
    }

    [Fact]
    public void SurvivalOnACriticalRingFallsWithJensensExponent()
    {
        // 10,000 runs give the exponent to about 0.005; the rest of the margin is for corrections to scaling.
        double Survival(int steps) =>
            1
            - Run(
                Graphs.Ring(500),
                new(0.644700185),
                new()
                {
                    Runs = 20,
                    MaxSteps = steps,
                    Plain = true,
                    Thinning = false,
                }
            ).Pooled.B.Value!.Value;

        Assert.Equal(0.159464, Math.Log10(Survival(30) / Survival(300)), 0.03);
    }

    [Theory]
    [InlineData("one step")]
    [InlineData("recovery")]
    [InlineData("continuous")]
    public void NumbersDoNotDependOnBatchesOrThreads(string process)
    {
        var setup = EpidemicProcess.SetUp(
            Graphs.RandomCyclic(1, true, true),
            Epidemics[process],
            new()
            {
                Runs = 3500,
                MaxSteps = 10,
                Top = 2,
                Budget = 300_000,
                Coverage = true,
            }
        );
        var tuning = new Tuning(4, 1000, 1) { UsesControl = true, LeastExtinctionRatio = 0.1 };

        Assert.Equal(Forced.Run(setup, tuning).Nodes, Forced.Run(setup, tuning, null, 1e3, threads: 2).Nodes);
    }

    private static SimulationResult Run(Network network, Epidemic epidemic, SimulationOptions options) =>
        Simulation.Run(network, epidemic, options, 1, cancellation: TestContext.Current.CancellationToken);

    private static void AssertSame(Mean expected, Mean actual) =>
        Assert.Equal(
            expected.Value!.Value,
            actual.Value!.Value,
            5 * double.Hypot(expected.Error!.Value, actual.Error!.Value)
        );

    private static void AssertAgrees(ProcessChain exact, SimulationResult result)
    {
        foreach (var (seed, node) in result.Nodes.Index())
        {
            Assert.InRange(
                exact.B(seed),
                node.B - (node.B - node.BLow) * 5 / 1.96 - 1e-9,
                node.B + (node.BHigh - node.B) * 5 / 1.96 + 1e-9
            );
            Assert.Equal(exact.Duration(seed), node.Duration.Value!.Value, 5 * node.Duration.Error!.Value + 1e-9);
            Assert.Equal(exact.Size(seed), node.Size.Value!.Value, 5 * node.Size.Error!.Value + 1e-9);
        }
    }
}
