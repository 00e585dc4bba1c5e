using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Tests.Unit.Sir;

namespace Spreaders.Tests.Unit.Estimates;

/// <summary>
/// Groups' errors and claims over many seeds, against exact chains. Of 300 trials, 33 may go wrong: a true rate of 5%
/// exceeds that with a chance of 1e-5, or 7e-4 in all 65 counts, and one of 15% with a chance of 0.97.
/// </summary>
public sealed class GroupMeansTests
{
    private const int Seeds = 300;
    private const int MostWrong = 33;
    private const int CutOff = 30;

    /// <summary>A triangle with a tail. Nodes 0 and 1 are alike.</summary>
    private static readonly (int From, int To)[] Kite = [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4)];

    private static readonly Dictionary<string, (Epidemic Epidemic, SimulationOptions Options, int Copies)> Cases = new()
    {
        ["size"] = (new(0.3), new() { Runs = 200, RankBy = RankBy.Size }, 8),
        ["size, plain"] = (new(0.3), new() { Runs = 200, RankBy = RankBy.Size, Plain = true }, 8),
        ["size, with more runs"] = (new(0.3), new() { Runs = 200, RankBy = RankBy.Size, Top = 3, Budget = 50_000 }, 2),
        ["size, few runs"] = (new(0.3), new() { Runs = 5, RankBy = RankBy.Size }, 24),
        ["size, one node"] = (new(0.3), new() { Runs = 101, RankBy = RankBy.Size, Plain = true }, 1),
        ["size, half endemic"] = (new(0.8), new() { Runs = 200, RankBy = RankBy.Size }, 4),
        ["duration"] = (new(0.3) { Continuous = true }, new() { Runs = 200, RankBy = RankBy.Duration }, 2),
        ["endemic"] = (new(0.8), new() { Runs = 100, RankBy = RankBy.Endemic }, 4),
        ["rarely endemic"] = (new(0.56), new() { Runs = 100, RankBy = RankBy.Endemic }, 16),
        ["rarely endemic, plain"] = (new(0.56), new() { Runs = 100, RankBy = RankBy.Endemic, Plain = true }, 1),
        ["SIR"] = (new(0.7) { Model = Model.Sir }, new() { Runs = 200 }, 1),
        ["SIR, many parts"] = (new(0.4) { Model = Model.Sir, Recovery = 0.5 }, new() { Runs = 200 }, 16),
        ["SIR, with more runs"] = (new(0.5) { Model = Model.Sir }, new() { Runs = 200, Top = 2, Budget = 20_000 }, 1),
    };

    public static TheoryData<string> Names { get; } = [.. Cases.Keys];

    [LongSuite]
    [Theory]
    [MemberData(nameof(Names))]
    public void IntervalsCoverAndEqualGroupsAreNotSetApart(string name) => Check(name);

    /// <summary>Errors that took the nodes for independent would miss a fifth of the time.</summary>
    [Fact]
    public void SharedSamplesDoNotNarrowAnInterval() => Check("SIR");

    /// <summary>In a large group the noise cancels, so a bias would show. Four errors: false alarms of 2e-4.</summary>
    [Theory]
    [InlineData("size")]
    [InlineData("size, half endemic")]
    [InlineData("rarely endemic")]
    public void ALargeGroupsMeanIsUnbiased(string name)
    {
        const int Copies = 1000;
        var (epidemic, options, _) = Cases[name];
        var result = Run(Kites(Copies), epidemic, options with { MaxSteps = CutOff });

        var mean = new GroupMeans(result, Measure.Of(options.RankBy)).Of([.. Enumerable.Range(0, 5 * Copies)]);

        Assert.Equal(Exact(epidemic, options.RankBy).Average(), mean.Value!.Value, 4 * mean.Error!.Value);
    }

    [Fact]
    public void TheMarginGrowsWithTheNumberOfGroups()
    {
        // The gap is 2.12 of its errors. That is enough among two groups (1.96), but not among four (2.24).
        GroupMean[] groups = [new(10, 1), new(13, 1), new(1, 1), new(2, 1)];

        Assert.Equal([1], GroupMeans.PossibleLeaders(groups[..2]));
        Assert.Equal([1, 0], GroupMeans.PossibleLeaders(groups));
    }

    [Fact]
    public void WhatHasNoErrorIsNeverRuledOut()
    {
        Assert.Equal([0, 1], GroupMeans.PossibleLeaders([new(9, 0.1), new(1, null)]));
        Assert.Equal([1, 0], GroupMeans.PossibleLeaders([new(null, null), new(9, 0.1)]));
        Assert.Equal([0, 1], GroupMeans.PossibleLeaders([new(1, 0), new(1, 0)]));
    }

    private static void Check(string name)
    {
        var (epidemic, options, copies) = Cases[name];
        var isSir = epidemic.Model == Model.Sir;
        var measure = EpidemicProcess.Of(epidemic).MeasureOf(isSir ? RankBy.Size : options.RankBy);
        var exact = Exact(epidemic, options.RankBy);
        var network = Kites(copies);
        int[] AllCopiesOf(int[] kite) => [.. Enumerable.Range(0, 5 * copies).Where(node => kite.Contains(node % 5))];
        int[][] groups = [[0, 1, 2], [3, 4], [0], [1]];
        var misses = new int[groups.Length];
        var falseLeads = 0;
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var seeded = isSir ? options with { Seed = seed } : options with { Seed = seed, MaxSteps = CutOff };
            var means = new GroupMeans(Run(network, epidemic, seeded), measure);
            GroupMean[] found = [.. groups.Select(group => means.Of(AllCopiesOf(group)))];
            foreach (var (at, mean) in found.Index())
            {
                var gap = Math.Abs(mean.Value!.Value - groups[at].Average(node => exact[node]));
                misses[at] += gap <= Estimate.Z * mean.Error ? 0 : 1;
            }

            falseLeads += GroupMeans.PossibleLeaders(found[2..]).Length == 1 ? 1 : 0;
        }

        Assert.All(misses, count => Assert.InRange(count, 0, MostWrong));
        Assert.InRange(falseLeads, 0, MostWrong);
    }

    private static Network Kites(int copies) =>
        Graphs.Of(
            5 * copies,
            from copy in Enumerable.Range(0, copies)
            from edge in Kite
            select (edge.From + 5 * copy, edge.To + 5 * copy)
        );

    private static SimulationResult Run(Network network, Epidemic epidemic, SimulationOptions options) =>
        Simulation.Run(network, epidemic, options, threads: 1, cancellation: TestContext.Current.CancellationToken);

    /// <summary>The influence of each node of one kite.</summary>
    private static double[] Exact(Epidemic epidemic, RankBy by)
    {
        var kite = Graphs.Of(5, Kite);
        if (epidemic.Model == Model.Sir)
        {
            return [.. Enumerable.Range(0, 5).Select(new SirChain(kite, epidemic).Size)];
        }

        var chain = new ProcessChain(kite, epidemic, CutOff);
        Func<int, double> influence = by switch
        {
            RankBy.Endemic => node => 1 - chain.B(node),
            RankBy.Duration => chain.Duration,
            _ => chain.Size,
        };
        return [.. Enumerable.Range(0, 5).Select(influence)];
    }
}
