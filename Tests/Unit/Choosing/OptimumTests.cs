using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>
/// The chosen set beside the best of all. It may be 1% worse, which is over 4 standard errors of a gap in the last race
/// of a small network. So false alarms are below 0.3% in all.
/// </summary>
public sealed class OptimumTests
{
    private const int CutOff = 4;

    public static MatrixTheoryData<Goal, string> GoalsAndProcesses { get; } = new(Goals, [.. Epidemics.Keys]);

    public static TheoryData<Goal> EachGoal { get; } = new(Goals);

    [Theory]
    [MemberData(nameof(EachGoal))]
    public void FindsTheBestPairOfEightNodes(Goal goal) =>
        AssertOptimal(Graphs.Random(8, 0.35, seed: 4), Epidemics["one step"], goal, count: 2);

    [Theory]
    [LongSuite]
    [MemberData(nameof(GoalsAndProcesses))]
    public void FindsTheOptimumOfEveryProcess(Goal goal, string process)
    {
        var epidemic = Epidemics[process];
        var seed = process.Length + (int)goal;
        AssertOptimal(Graphs.Random(8, 0.3, seed), epidemic, goal, count: 3);
        AssertOptimal(Graphs.Random(7, 0.5, seed), epidemic, goal, count: 2, among: [6, 1, 3, 4]);
        AssertOptimal(Graphs.RandomCyclic(seed, weighted: true, directed: true), epidemic, goal, count: 1);
    }

    /// <summary>
    /// Nodes 0 to 11 are a clique, and the top spreaders. Three stars each hold an outbreak that is nearly as large.
    /// One node of the clique does the work of all for spreading and watching, and three barely protect it.
    /// </summary>
    [Theory]
    [InlineData(Goal.Protect, 0)]
    [InlineData(Goal.Watch, 1)]
    [InlineData(Goal.Spread, 1)]
    public void BeatsTheTopSpreadersWhereTheyOverlap(Goal goal, int fromClique)
    {
        const int Clique = 12;
        const int Leaves = 10;
        int[] hubs = [12, 23, 34];
        var network = Graphs.Of(
            hubs[^1] + Leaves + 1,
            [
                .. CliqueChain.Edges(Clique),
                .. from hub in hubs from leaf in Enumerable.Range(hub + 1, Leaves) select (hub, leaf),
            ]
        );
        var options = new ChoiceOptions { Goal = goal, Count = 3, Budget = 5_000_000 };

        var result = Run(network, new Epidemic(0.9) { Model = Model.Sir }, options);

        var top = result.Rivals.Single(set => set.Rule == Rule.TopSpreaders);
        Assert.All(top.Nodes, node => Assert.InRange(node, 0, Clique - 1));
        Assert.Equal(fromClique, result.Chosen!.Nodes.Count(node => node < Clique));
        Assert.Equal(3 - fromClique, result.Chosen.Nodes.Intersect(hubs).Count());
        Assert.Equal(SetStanding.Worse, top.Standing);
        Assert.True(top.Gap!.Value.Low > 0.4, $"The gap is {top.Gap}.");
    }

    private static void AssertOptimal(Network network, Epidemic epidemic, Goal goal, int count, int[]? among = null)
    {
        var options = Options(goal, epidemic, CutOff) with { Count = count, Among = among, Budget = 6_000_000 };

        var result = Run(network, epidemic, options);

        var candidates = among ?? [.. Enumerable.Range(0, network.NodeCount)];
        double InfectionsOf(IEnumerable<int> set) => ChoiceChain.Of(network, epidemic, options, set).Infections;
        var all =
            from mask in Enumerable.Range(0, 1 << candidates.Length)
            where int.PopCount(mask) == count
            select InfectionsOf(candidates.Where((_, place) => (mask >> place & 1) == 1));
        var best = goal == Goal.Spread ? all.Max() : all.Min();
        var chosen = result.Chosen!.Nodes;
        Assert.Equal(count, chosen.Intersect(candidates).Count());
        Assert.Equal(count, chosen.Count);
        Assert.Equal(best, InfectionsOf(chosen), options.Tolerance * best);
    }
}
