using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>
/// How often the 95% intervals hold the exact value, over many seeds. A count of misses fails in the highest 0.005% of
/// its binomial law, and there are about 30 counts: false alarms of 0.2% in all.
/// </summary>
[LongSuite]
public sealed class ChoiceIntervalTests(ITestOutputHelper output)
{
    private const double Tail = 5e-5;

    [Theory]
    [InlineData(Goal.Protect, "one step")]
    [InlineData(Goal.Watch, "recovery")]
    [InlineData(Goal.Spread, "continuous")]
    [InlineData(Goal.Protect, "SIR, continuous")]
    public void IntervalsCoverOnASmallNetwork(Goal goal, string process)
    {
        var network = Graphs.RandomCyclic(3, weighted: true, directed: true);
        var epidemic = Epidemics[process];
        var options = Options(goal, epidemic, cutOff: 10) with { Sets = [[4], [3, 0]], Budget = JudgingBudget(1e4) };
        var exact = options.Sets.Select(set => ChoiceChain.Of(network, epidemic, options, set).Infections);

        var results = Repeat(network, epidemic, options, seeds: 400);

        AssertOwnSetsAreCovered(results, [.. exact]);

        // Nor may intervals cover by being wide. The scatter of 400 values is known to 3.5%.
        var estimates = results.ConvertAll(result => result.OwnSets[0].Infections);
        var scatter = estimates.Select(estimate => estimate.Value).StandardDeviation();
        Assert.InRange(estimates.Average(estimate => estimate.High - estimate.Low) / (2 * 1.96 * scatter), 0.85, 1.25);
    }

    /// <summary>
    /// Outbreaks that last hold nearly all infections, and only 12 to 40 of them are seen, so two sets differ in just a
    /// few. In the first case all are followed. In the others roulette is at work, and in the last many die out late.
    /// </summary>
    [Theory]
    [InlineData(30, 4000, 0.08, 200, 2e5)]
    [InlineData(30, 4000, 0.1, 1000, 2e5)]
    [InlineData(40, 2000, 0.09, 700, 4e5)]
    [InlineData(30, 1500, 0.085, 3000, 5e5)]
    public void IntervalsCoverWhereRareOutbreaksDominate(int members, int nodes, double p, int cutOff, double work)
    {
        var chain = new CliqueChain(members, nodes, p, cutOff);
        var options = new ChoiceOptions
        {
            Goal = Goal.Protect,
            Sets = [[0], [1, 2, 3]],
            MaxSteps = cutOff,
            Budget = JudgingBudget(work),
        };

        var results = Repeat(chain.Network(), new Epidemic(p), options, seeds: 200);

        AssertOwnSetsAreCovered(results, [chain.Infections(immune: 1), chain.Infections(immune: 3)]);
    }

    /// <summary>In a clique all sets are equal, so whichever wins the search has done so by luck alone.</summary>
    [Theory]
    [InlineData(10, 2, true)]
    [InlineData(14, 4, false)]
    public void TheWinnerAmongEqualSetsIsNotFlattered(int members, int count, bool triesAllSets)
    {
        var chain = new CliqueChain(members, members, P: 0.15, CutOff: 8);
        var epidemic = new Epidemic(chain.P);
        var options = Options(Goal.Protect, epidemic, chain.CutOff) with { Count = count, Budget = 100_000 };
        var exact = chain.Infections(count);

        var results = Repeat(chain.Network(), epidemic, options, seeds: 200);

        Assert.All(results, result => Assert.Equal(triesAllSets, result.TriedAllSets));
        AssertCovered("Infections", [.. results.Select(result => (result.Chosen!.Infections, exact))]);
        var others = results.Select(run => run.Rivals.First(set => set.Nodes.Except(run.Chosen!.Nodes).Any()));
        AssertCovered("Gap", [.. others.Select(set => (set.Gap!.Value, 0.0))]);
    }

    private static List<ChoiceResult> Repeat(Network network, Epidemic epidemic, ChoiceOptions options, int seeds) =>
        [.. Enumerable.Range(1, seeds).Select(seed => Run(network, epidemic, options with { Seed = seed }))];

    /// <summary>For two sets, of which the one that did better in a run is that run's reference.</summary>
    private void AssertOwnSetsAreCovered(List<ChoiceResult> results, double[] exact)
    {
        (IntervalEstimate, double) GapIn(ChoiceResult result)
        {
            var other = result.OwnSets[0] == result.Reference ? 1 : 0;
            return (result.OwnSets[other].Gap!.Value, Gap(result.Goal, exact[other], exact[1 - other]));
        }

        foreach (var (set, infections) in exact.Index())
        {
            var pairs = results.ConvertAll(result => (result.OwnSets[set].Infections, infections));
            AssertCovered($"Infections of set {set}", pairs);

            // The mean over all seeds shows a bias that is too small to spoil one interval.
            var (mean, scatter) = pairs.Select(pair => pair.Infections.Value).MeanStandardDeviation();
            Assert.InRange((mean - infections) / (scatter / Math.Sqrt(pairs.Count)), -5, 5);
        }

        AssertCovered("Gap", results.ConvertAll(GapIn));
    }

    private void AssertCovered(string what, List<(IntervalEstimate Estimate, double Exact)> runs)
    {
        var misses = runs.Count(run => run.Exact < run.Estimate.Low || run.Exact > run.Estimate.High);
        var law = new Binomial(0.05, runs.Count);
        var message = $"{what}: {misses} of {runs.Count} intervals miss.";
        output.WriteLine(message);
        Assert.True(law.CumulativeDistribution(misses - 1) < 1 - Tail, message);
    }
}
