using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Processes;
using Spreaders.Core.Studies;
using Spreaders.Tests.Unit.Sir;

namespace Spreaders.Tests.Unit.Studies;

/// <summary>
/// Rows with several seed nodes and with immune ones, carried out by a study other than the ranking. Each comparison
/// allows 5 standard errors, and there are 180: false alarms of 0.01% in all.
/// </summary>
public sealed class ScenarioTests
{
    private const int Runs = 20_000;
    private const int CutOff = 5;
    private const int MajorSize = 4;

    private static readonly Scenario[] Scenarios =
    [
        new([0, 3], []),
        new([4, 1, 2], []),
        new([1], [2]),
        new([0, 4], [2]),
        new([2, 3], [0, 1, 4]),
    ];

    private static readonly Dictionary<string, Epidemic> Epidemics = new()
    {
        ["one step"] = new(0.35),
        ["back to back"] = new(0.3) { BackToBack = true },
        ["recovery"] = new(0.2) { Recovery = 0.4 },
        ["continuous"] = new(0.7) { Continuous = true },
    };

    public static MatrixTheoryData<string, bool> SisCases { get; } = new([.. Epidemics.Keys], [false, true]);

    public static MatrixTheoryData<string, bool> SirCases { get; } =
        new(["one step", "recovery", "continuous"], [false, true]);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(SisCases))]
    public void SisMatchesItsChain(string process, bool isWeightedAndDirected)
    {
        var network = Graphs.RandomCyclic(3, isWeightedAndDirected, isWeightedAndDirected);
        var setup = EpidemicProcess.SetUp(network, Epidemics[process], new() { MaxSteps = CutOff });

        var rows = Estimates(setup, new Tuning(Kernel.NoThinning, 1000, 1));

        foreach (var (row, scenario) in Scenarios.Index())
        {
            var chain = new ProcessChain(network, setup.Epidemic, CutOff, Mask(scenario.Immune));
            var exact = chain.From(Mask(scenario.Infected));
            AssertNear(exact.B, rows[row].B, Math.Sqrt(Math.Max(0, exact.B * (1 - exact.B)) / Runs));
            AssertNear(exact.Duration, rows[row].Duration.Value!.Value, rows[row].Duration.Error!.Value);
            AssertNear(exact.Size, rows[row].Size.Value!.Value, rows[row].Size.Error!.Value);
        }
    }

    [Theory]
    [MemberData(nameof(SirCases))]
    public void SirMatchesItsChain(string process, bool isWeightedAndDirected)
    {
        var network = Graphs.RandomCyclic(3, isWeightedAndDirected, isWeightedAndDirected);
        var epidemic = Epidemics[process] with { Model = Model.Sir };
        var setup = EpidemicProcess.SetUp(network, epidemic, new() { Major = MajorSize });
        var chain = new SirChain(network, epidemic);

        // Single nodes would share samples under this tuning, and other scenarios must not.
        var rows = Estimates(setup, new Tuning(Kernel.NoThinning, 100, 1) { SampleWork = 5, ContendersShare = true });

        foreach (var (scenario, row) in Scenarios.Zip(rows))
        {
            var sizes = chain.Sizes(Mask(scenario.Infected), Mask(scenario.Immune));
            var major = sizes.Skip(MajorSize).Sum();
            var mean = sizes.Select((chance, size) => chance * size).Sum();
            AssertNear(mean, row.Size.Value!.Value, row.Size.Error!.Value);
            AssertNear(major, row.Major!.Value, Math.Sqrt(major * (1 - major) / Runs));
        }
    }

    [Theory]
    [InlineData("one step")]
    [InlineData("continuous")]
    public void ALargeOutbreakThatMustDieOutIsNotThinnedAway(string process)
    {
        // With every third node of a path immune, infection can only pass back and forth within pairs.
        var nodes = Enumerable.Range(0, 3000).ToLookup(node => node % 3);
        var batch = new Batch(0, 1, 0, 100) { Rows = [0], Scenarios = [new([.. nodes[0]], [.. nodes[2]])] };
        var setup = EpidemicProcess.SetUp(Graphs.Path(3000), Epidemics[process], new());

        var sums = EpidemicProcess.KernelFor(setup).Run(batch, new Tuning(64, 100, 1), Cancellation).Rows[0];

        Assert.Equal((100UL, 0UL), (sums.Finite, sums.Weighted));
    }

    [Fact]
    public void AKernelRefusesAScenarioThatDoesNotFit()
    {
        var kernel = EpidemicProcess.KernelFor(EpidemicProcess.SetUp(Graphs.Complete(5), Epidemics["one step"], new()));
        var batch = new Batch(0, 1, 0, 100) { Rows = [0], Scenarios = [new([3, 3], [])] };

        Assert.Throws<ArgumentException>(() => kernel.Run(batch, new Tuning(64, 100, 1), Cancellation));
    }

    [Fact]
    public void ThreadsAndBatchesChangeNoNumber()
    {
        var setup = EpidemicProcess.SetUp(Graphs.Complete(5), Epidemics["one step"], new() { Coverage = true });
        var tuning = new Tuning(3, 1000, 1);

        Assert.Equal(Estimates(setup, tuning), Estimates(setup, tuning, threads: 3, batchWork: 5000));
    }

    [Fact]
    public void AScenarioOfOneNodeIsThatNodesDefaultRow()
    {
        var setup = EpidemicProcess.SetUp(Graphs.Complete(5), Epidemics["one step"], new() { Plain = true });
        var batch = new Batch(0, 1, 0, 2000) { Rows = [3] };
        RowSums[] Sums(Batch one) =>
            EpidemicProcess
                .KernelFor(setup)
                .Run(one, new Tuning(Kernel.NoThinning, 1024, 1), Cancellation)
                .Rows;

        Assert.Equal(Sums(batch), Sums(batch with { Scenarios = [new([3], [])] }));
        Assert.NotEqual(Sums(batch), Sums(batch with { Scenarios = [new([3], [0])] }));
    }

    [Theory]
    [InlineData(new[] { 0, 4 }, new[] { 1 }, true)]
    [InlineData(new int[0], new[] { 1 }, false)]
    [InlineData(new[] { 0, 0 }, new int[0], false)]
    [InlineData(new[] { 1 }, new[] { 1 }, false)]
    [InlineData(new[] { 5 }, new int[0], false)]
    [InlineData(new[] { 0 }, new[] { -1 }, false)]
    public void AScenarioNeedsASeedNodeAndDistinctNodesOfTheNetwork(int[] infected, int[] immune, bool fits) =>
        Assert.Equal(fits, new Scenario(infected, immune).Fits(Graphs.Complete(5)));

    private static int Mask(int[] nodes) => nodes.Sum(node => 1 << node);

    private static void AssertNear(double exact, double estimate, double error) =>
        Assert.InRange(estimate - exact, -5 * error - 1e-9, 5 * error + 1e-9);

    private static List<NodeEstimate> Estimates(Setup setup, Tuning tuning, int threads = 1, double? batchWork = null)
    {
        var study = new GivenScenarios(setup, tuning);
        new LocalRounds(study, threads, Cancellation) { WorkPerBatch = batchWork }.Run();
        var measures = setup.Epidemic.Process.Measures(setup.Options.Coverage);
        return
        [
            .. from sums in study.Sums.Read(study.Round.Series, study.Round.Rows!)
            orderby sums.Row
            let totals = new RowTotals(sums.Tally.Rows[sums.Index], Runs, setup.Epidemic.Time.TicksPerTime)
            select new NodeEstimate(totals, measures),
        ];
    }

    /// <summary>The least that a study can be: one round.</summary>
    private sealed class GivenScenarios(Setup setup, Tuning tuning) : Study(setup, tuning)
    {
        public Round Round { get; } =
            new(1, 0, Runs, [.. Enumerable.Range(100, Scenarios.Length)]) { Scenarios = Scenarios };

        public override Round? Next() => Sums.Has(Round.Series, Round.Rows![0]) ? null : Round;

        public override double ShareOf(BatchPlan plan) => 1;
    }
}
