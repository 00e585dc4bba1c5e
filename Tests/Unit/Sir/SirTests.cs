using MathNet.Numerics.Statistics;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Sir;
using Spreaders.Tests.Unit.Avalanches;

namespace Spreaders.Tests.Unit.Sir;

/// <summary>Each comparison allows 5 standard errors, and there are about 400: false alarms of 2e-4 in all.</summary>
public sealed class SirTests
{
    private static readonly Dictionary<string, Epidemic> Epidemics = new()
    {
        ["one step"] = new(0.35) { Model = Model.Sir },
        ["linear"] = new(0.3) { Model = Model.Sir, Transmission = Transmission.Linear },
        ["recovery"] = new(0.2) { Model = Model.Sir, Recovery = 0.4 },
        ["continuous"] = new(0.7) { Model = Model.Sir, Continuous = true },
    };

    public static MatrixTheoryData<string, bool, bool> Combinations { get; } =
        new([.. Epidemics.Keys], [false, true], [false, true]);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Combinations))]
    public void EveryCombinationMatchesItsChain(string process, bool weighted, bool directed)
    {
        var network = Graphs.RandomCyclic(process.Length + (weighted ? 100 : 0), weighted, directed);
        var setup = EpidemicProcess.SetUp(network, Epidemics[process], new() { Runs = 20_000, Major = 4 });
        var exact = new SirChain(network, setup.Epidemic);

        var shared = Run(network, setup.Epidemic, setup.Options);
        var single = EpidemicProcess
            .KernelFor(setup)
            .Run(new Batch(0, 5, 0, 20_000), new Tuning(Kernel.NoThinning, 100, 1), Cancellation);

        var singly = single.Rows.Select(sums => new NodeEstimate(new RowTotals(sums, 20_000), [Measure.Major]));
        foreach (var (seed, node) in shared.Nodes.Index().Concat(singly.Index()))
        {
            Assert.Equal(exact.Size(seed), node.Size.Value!.Value, 5 * node.Size.Error!.Value);
            Assert.Equal(exact.AtLeast(seed, 4), node.Major!.Value, 5 / 3.92 * (node.MajorHigh - node.MajorLow)!.Value);
        }

        Assert.Equal(
            Enumerable.Range(0, 5).Average(exact.Size),
            shared.Pooled.Size.Value!.Value,
            5 * shared.Pooled.Size.Error!.Value
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ReachIsThatOfAPlainSearch(bool twoWay)
    {
        var random = new Random(1);
        Reach reach = twoWay ? new Clusters(60) : new Descendants(60);
        for (var sample = 0; sample < 400; sample++)
        {
            (int From, int To)[] arcs =
            [
                .. Enumerable
                    .Range(0, sample % 130)
                    .Select(_ => (random.Next(60), random.Next(60)))
                    .Where(arc => arc.Item1 != arc.Item2)
                    .Distinct()
                    .Order(),
            ];
            var next = arcs.Concat(twoWay ? arcs.Select(arc => (From: arc.To, To: arc.From)) : [])
                .ToLookup(arc => arc.From, arc => arc.To);
            int Visit(int node, HashSet<int> seen) =>
                seen.Add(node) ? 1 + next[node].Sum(other => Visit(other, seen)) : 0;

            var sizes = reach.Of(arcs).ToArray().ToDictionary();

            Assert.Equal(
                Enumerable.Range(0, 60).Select(node => Visit(node, [])),
                Enumerable.Range(0, 60).Select(node => sizes.GetValueOrDefault(node, 1))
            );
        }
    }

    [LongSuite]
    [Theory]
    [InlineData("one step", 0.05)]
    [InlineData("one step", 0.12)]
    [InlineData("continuous", 0.14)]
    public void IntervalsCoverAndPooledErrorsAllowForSharedSamples(string process, double p)
    {
        // Nodes share samples, so 60 seeds are fewer independent trials than their 18,000 intervals: the share covered
        // has a standard deviation near 0.5%, and the spread of the pooled mean one of 9%. Both get over 3.5 of them.
        var network = ConfigurationModel.Generate(300, 2.25);
        var epidemic = Epidemics[process] with { P = p };
        var truth = Run(network, epidemic, new() { Runs = 60_000, Seed = 0 });

        var results = Enumerable
            .Range(1, 60)
            .Select(seed => Run(network, epidemic, new() { Runs = 1000, Seed = seed }))
            .ToList();

        var pairs = results.SelectMany(result => result.Nodes.Zip(truth.Nodes)).ToList();
        Assert.InRange(
            pairs.Average(pair =>
                Math.Abs((pair.First.Size.Value - pair.Second.Size.Value)!.Value) <= 1.96 * pair.First.Size.Error
                    ? 1
                    : 0
            ),
            0.93,
            0.995
        );
        Assert.InRange(
            pairs.Average(pair =>
                pair.First.MajorLow <= pair.Second.Major && pair.Second.Major <= pair.First.MajorHigh ? 1 : 0
            ),
            0.93,
            1
        );
        var spread = results.Select(result => result.Pooled.Size.Value).StandardDeviation();
        Assert.InRange(results.Average(result => result.Pooled.Size.Error!.Value) / spread, 0.7, 1.45);
    }

    [LongSuite]
    [Theory]
    [InlineData("one step", 0.5)]
    [InlineData("continuous", 1.16643)]
    public void TheSquareLatticeHasItsPublishedThreshold(string process, double threshold)
    {
        // At the threshold the mean size grows as L^(43/24) (den Nijs 1979). 1,500 samples give the exponent to
        // about 0.01, and it must be well off that to either side.
        double Size(int side, double p) =>
            Run(Torus(side), Epidemics[process] with { P = p }, new() { Runs = 1500 }).Pooled.Size.Value!.Value;
        double Exponent(double factor) => Math.Log2(Size(48, factor * threshold) / Size(24, factor * threshold));

        Assert.Equal(43.0 / 24, Exponent(1), 0.05);
        Assert.InRange(Exponent(0.92), 0, 43.0 / 24 - 0.1);
        Assert.InRange(Exponent(1.08), 43.0 / 24 + 0.1, 2.1);
    }

    [Theory]
    [InlineData("one step", true)]
    [InlineData("continuous", false)]
    public void LeadersAreSettledWithTheSameNumbersOnAnyBatches(string process, bool contendersShare)
    {
        // More nodes than one shard holds.
        var network = ConfigurationModel.Generate(9000, 2.25);
        var setup = EpidemicProcess.SetUp(
            network,
            Epidemics[process] with
            {
                P = 0.03,
            },
            new()
            {
                Runs = 300,
                Top = 2,
                Tolerance = 0.2,
            }
        );
        var tuning = EpidemicProcess.KernelFor(setup).Tune(Cancellation) with { ContendersShare = contendersShare };

        var (expected, actual) = (Forced.Run(setup, tuning), Forced.Run(setup, tuning, null, 1e3, threads: 2));

        Assert.True(expected.Selection.Rounds > 0);
        Assert.DoesNotContain(Standing.Open, expected.Places);
        Assert.Equal(expected.Nodes, actual.Nodes);
        Assert.Equal(expected.Pooled, actual.Pooled);
        Assert.Equal(1, expected.Sizes.Bins().Sum(bin => bin.Probability), 1e-12);
    }

    [Theory]
    [InlineData(1000, 100)]
    [InlineData(1001, 101)]
    [InlineData(34, 11)]
    public void TheDefaultMajorSizeIsRoundedUpExactly(int nodes, int size) =>
        Assert.Equal(size, EpidemicProcess.SetUp(Graphs.Path(nodes), Epidemics["one step"], new()).MajorSize);

    private static Network Torus(int side) =>
        Graphs.Of(
            side * side,
            [
                .. Enumerable
                    .Range(0, side * side)
                    .SelectMany(node =>
                        new[] { (node, node - node % side + (node + 1) % side), (node, (node + side) % (side * side)) }
                    ),
            ]
        );

    private static SimulationResult Run(Network network, Epidemic epidemic, SimulationOptions options) =>
        Simulation.Run(network, epidemic, options, 1, cancellation: Cancellation);
}
