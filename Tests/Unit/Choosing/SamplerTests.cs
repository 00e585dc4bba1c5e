using Spreaders.Core.Choosing;
using Spreaders.Core.Choosing.Searches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>
/// What nodes earn from samples, beside what they add to a sentinel in the exact chain. Each comparison allows 6
/// standard errors of 32 batch means, so false alarms are below 0.1% in all.
/// </summary>
public sealed class SamplerTests
{
    private const int CutOff = 8;
    private const int Batches = 32;
    private const int Draws = 4000;

    private static readonly Network Network = Graphs.RandomCyclic(seed: 3, weighted: true, directed: true);
    private static readonly int[] Sentinels = [0];
    private static readonly int[][] Additions = [[1], [2], [3], [4], [1, 3], [2, 3, 4]];

    public static TheoryData<string> Processes { get; } = new(Epidemics.Keys);

    [Theory]
    [MemberData(nameof(Processes))]
    public void WatchedNodesEarnTheInfectionsThatTheySave(string process)
    {
        var problem = ProblemOf(Goal.Watch, Epidemics[process], CutOff);
        var sampler = new WatchSampler(problem, new SplitMix(1));
        AssertEarnings(sampler, Additions, scale: 1, set => -Chain(problem, set).Infections);
    }

    [Theory]
    [InlineData("SIR")]
    [InlineData("SIR, recovery")]
    [InlineData("SIR, continuous")]
    public void ReverseSetsGiveTheReach(string process) =>
        AssertInfections(ProblemOf(Goal.Spread, Epidemics[process], CutOff), Additions);

    [Fact]
    public void TheDualGivesTheInfectionsOfBackToBackSteps() =>
        AssertInfections(ProblemOf(Goal.Spread, Epidemics["back to back"], CutOff), Additions);

    /// <summary>Up to a cut-off of two steps, the only hits that are lost are those between seed nodes.</summary>
    [Fact]
    public void TheDualAllowsForSeedNodesThatBlockEachOther() =>
        AssertInfections(ProblemOf(Goal.Spread, Epidemics["one step"], cutOff: 2), [[1], [2], [3], [4]]);

    /// <summary>At such low rates all is over by the cut-off, so the infections are the recoveries.</summary>
    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0.5)]
    public void TheDualGivesTheTimeSpentInfected(bool isContinuous, double recovery)
    {
        var epidemic = isContinuous
            ? new Epidemic(0.3) { Continuous = true }
            : new Epidemic(0.15) { Recovery = recovery, BackToBack = true };
        AssertInfections(ProblemOf(Goal.Spread, epidemic, cutOff: 60), Additions);
    }

    private static ChoiceProblem ProblemOf(Goal goal, Epidemic epidemic, int cutOff) =>
        new(Network, epidemic, Options(goal, epidemic, cutOff) with { Count = 1 });

    private static Exact Chain(ChoiceProblem problem, int[] set) =>
        ChoiceChain.Of(Network, problem.Epidemic, problem.Options, set);

    private static void AssertInfections(ChoiceProblem problem, int[][] additions)
    {
        var epidemic = problem.Epidemic;
        var scale = Network.NodeCount * (epidemic.Model == Model.Sis ? epidemic.Recovery : 1);
        var sampler = SpreadSearch.SamplerFor(problem, new SplitMix(1));
        AssertEarnings(sampler, additions, scale, set => Chain(problem, set).Infections);
    }

    private static void AssertEarnings(Sampler sampler, int[][] additions, double scale, Func<int[], double> exact)
    {
        sampler.Use(Sentinels);
        var batches = Enumerable.Range(0, Batches).Select(_ => DrawBatch(sampler)).ToList();
        foreach (var nodes in additions)
        {
            var means = batches.ConvertAll(samples => scale * Earned(samples, nodes) / Draws);
            var mean = means.Average();
            var error = Math.Sqrt(means.Sum(one => (one - mean) * (one - mean)) / (Batches - 1) / Batches);
            var gain = exact([.. Sentinels, .. nodes]) - exact(Sentinels);
            var estimate = new IntervalEstimate(mean, error, mean, mean);
            AssertNear(gain, estimate, mostError: 0.02 * Math.Abs(gain), $"Nodes {string.Join(' ', nodes)}");
        }
    }

    private static SampleCollection DrawBatch(Sampler sampler)
    {
        var samples = new SampleCollection(Network.NodeCount);
        samples.Restart([.. Enumerable.Range(0, Network.NodeCount).Except(Sentinels)]);
        for (var draw = 0; draw < Draws; draw++)
        {
            sampler.Draw(samples, mostInfections: int.MaxValue);
        }

        return samples;
    }

    private static double Earned(SampleCollection samples, int[] set)
    {
        var earned = set.Sum(samples.Alone);
        for (var sample = 0; sample < samples.Count; sample++)
        {
            var best = 0f;
            foreach (var (node, benefit) in samples[sample])
            {
                best = set.Contains(node) ? Math.Max(best, benefit) : best;
            }

            earned += best;
        }

        return earned;
    }
}
