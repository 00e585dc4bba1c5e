using MathNet.Numerics.LinearAlgebra;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Choosing;
using Spreaders.Core.Choosing.Rules;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;
using Spreaders.Tests.Unit.Spectra;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>The usual rules, beside their definitions on dense matrices and on networks with a plain answer.</summary>
public sealed class UsualRulesTests
{
    private const long AmpleWork = 100_000_000;

    private static readonly Epidemic Linear = new(0.05) { Transmission = Transmission.Linear };

    private static readonly Rule[] Structural = [.. Enum.GetValues<Rule>().Except([Rule.Random, Rule.TopSpreaders])];

    public static TheoryData<Rule> AllRules { get; } = new(Enum.GetValues<Rule>());

    public static TheoryData<Rule> StructuralRules { get; } = new(Structural);

    public static MatrixTheoryData<Rule, Goal> RulesAndGoals { get; } = new(Structural, Goals);

    [Theory]
    [MemberData(nameof(StructuralRules))]
    public void EachNodeIsTheBestByTheDefinition(Rule rule)
    {
        Network[] networks = [Graphs.Random(40, 0.12, seed: 1), Graphs.Ring(24), Digraphs.Random(40, 120, 1, false)];
        foreach (var network in networks)
        {
            AssertFollowsDefinition(rule, network, Goal.Protect);
        }
    }

    [Theory]
    [MemberData(nameof(RulesAndGoals))]
    public void WithDirectionsEachNodeIsTheBestForTheGoal(Rule rule, Goal goal) =>
        AssertFollowsDefinition(rule, Digraphs.Random(30, 300, seed: 2), goal);

    [Theory]
    [MemberData(nameof(RulesAndGoals))]
    public void ArcsInBothDirectionsActAsEdges(Rule rule, Goal goal)
    {
        var network = Graphs.Random(40, 0.15, seed: 3);
        var twoWay = new Network(network.Offsets, network.Targets, network.Labels, isDirected: true);

        Assert.Equal(Choose(rule, network, goal, 6), Choose(rule, twoWay, goal, 6));
    }

    /// <summary>Node 20 has the most arcs out, node 21 the most in, and node 22 is the only one with both.</summary>
    [Theory]
    [MemberData(nameof(RulesAndGoals))]
    public void WithNoCycleTheGoalStillDecides(Rule rule, Goal goal)
    {
        var network = Digraphs.Of(
            [
                .. Enumerable.Range(0, 7).Select(node => (20, node, 1.0)),
                .. Enumerable.Range(7, 7).Select(node => (node, 21, 1.0)),
                .. Enumerable.Range(14, 3).Select(node => (node, 22, 1.0)),
                .. Enumerable.Range(17, 3).Select(node => (22, node, 1.0)),
            ]
        );
        var expected = goal == Goal.Spread ? 20 : goal == Goal.Watch ? 21 : 22;

        // Collective influence looks two arcs ahead, and every path of two arcs has node 22 in the middle.
        int[] acceptable = rule == Rule.CollectiveInfluence ? [expected, .. Enumerable.Range(14, 6)] : [expected];
        Assert.Contains(Choose(rule, network, goal, 1).Single(), acceptable);
    }

    /// <summary>Node 0 has one edge of weight 50, and node 2 four of weight 1. No chance can exceed 1.</summary>
    [Theory]
    [InlineData(0.001, 0)]
    [InlineData(0.5, 2)]
    public void AWeightCountsByItsChance(double p, int expected)
    {
        var network = Digraphs.Of([(0, 1, 50), .. Enumerable.Range(3, 4).Select(leaf => (2, leaf, 1.0))], false);
        var problem = new ChoiceProblem(network, new Epidemic(p), new() { Goal = Goal.Protect, Count = 1 });

        Assert.Equal([expected], UsualRules.Choose(Rule.Degree, problem, 1, AmpleWork, Cancellation));
    }

    [Theory]
    [MemberData(nameof(AllRules))]
    public void EveryCandidateComesOnceAlsoWhenNoEdgeIsLeft(Rule rule)
    {
        int[] among = [0, 2, 3, 5, 8, 9, 11];
        Network[] networks = [Graphs.Of(12, (0, 1), (2, 3)), Graphs.Star(11), Digraphs.Random(12, 40, seed: 1)];
        foreach (var (network, work) in networks.SelectMany(network => new[] { (network, 0L), (network, 100_000) }))
        {
            var problem = new ChoiceProblem(network, Linear, new() { Goal = Goal.Protect, Count = 3, Among = among });

            Assert.Equal(among, UsualRules.Choose(rule, problem, among.Length, work, Cancellation).Order());
        }
    }

    [Fact]
    public void NetShieldGivesThePublishedNodesOfTheKarateClub()
    {
        var path = Repository.Shared("networks/real/karate_club.graphml");
        Assert.SkipUnless(File.Exists(path), $"{path} is missing.");

        Assert.Equal([33, 0, 2, 32], Choose(Rule.NetShield, NetworkFile.Read(path).Network, Goal.Protect, 4));
    }

    /// <summary>The first eigenvector is 0 on the star, which leads once the clique has lost two nodes.</summary>
    [Fact]
    public void TheEigenvectorIsFollowedToAnotherPartOfTheNetwork()
    {
        var clique = CliqueChain.Edges(8);
        var network = Graphs.Of(39, clique.Concat(Enumerable.Range(9, 30).Select(leaf => (8, leaf))));

        Assert.Equal([0, 1, 8, 2], Choose(Rule.AdaptiveEigenvector, network, Goal.Protect, 4));
        Assert.Equal([0, 1, 8, 2], Choose(Rule.AdaptiveEigenvector, network, Goal.Protect, 4, work: 0));
    }

    [Fact]
    public void WithLittleWorkTheEigenvectorGivesNearlyTheSameNodes()
    {
        var network = ConfigurationModel.Generate(2000, 2.25);

        var hurried = Choose(Rule.AdaptiveEigenvector, network, Goal.Protect, 60, work: 0);

        Assert.InRange(hurried.Intersect(Choose(Rule.AdaptiveEigenvector, network, Goal.Protect, 60)).Count(), 54, 60);
    }

    [Fact]
    public void TopSpreadersAreThoseOfARanking()
    {
        var network = Digraphs.Random(30, 100, seed: 5);
        var ranking = Simulation.Run(network, Linear, threads: 1, cancellation: Cancellation).Rank();

        Assert.Equal(ranking.Take(5), Choose(Rule.TopSpreaders, network, Goal.Watch, 5, work: 10 * AmpleWork));
    }

    /// <summary>Each of 8 counts is Binomial(800, ¼), and may be 5 deviations off: false alarms of 0.001%.</summary>
    [Fact]
    public void RandomNodesAreUniform()
    {
        var network = Graphs.Star(7);
        int[] Draw(int seed)
        {
            var problem = new ChoiceProblem(network, Linear, new() { Goal = Goal.Watch, Count = 2, Seed = seed });
            return UsualRules.Choose(Rule.Random, problem, 2, 0, Cancellation);
        }

        var counts = Enumerable.Range(0, 800).SelectMany(Draw).CountBy(node => node).ToList();

        Assert.Equal(8, counts.Count);
        Assert.All(counts, count => Assert.InRange(count.Value, 139, 261));
    }

    private static int[] Choose(Rule rule, Network network, Goal goal, int count, long work = AmpleWork)
    {
        var problem = new ChoiceProblem(network, Linear, new() { Goal = goal, Count = count });
        return UsualRules.Choose(rule, problem, count, work, Cancellation);
    }

    private static void AssertFollowsDefinition(Rule rule, Network network, Goal goal)
    {
        const double Tie = 1e-6;
        var whole = Digraphs.Dense(network);
        var left = Vector<double>.Build.Dense(network.NodeCount, 1);
        foreach (var node in Choose(rule, network, goal, count: 6))
        {
            var scores = Scores(rule, goal == Goal.Watch ? whole.Transpose() : whole, left, goal == Goal.Protect);
            scores = scores.PointwiseMultiply(left);
            Assert.Equal(scores.ToList().FindIndex(score => score >= (1 - Tie) * scores.Maximum()), node);
            left[node] = 0;
        }
    }

    private static Vector<double> Scores(Rule rule, Matrix<double> whole, Vector<double> left, bool isBothWays)
    {
        var rest = whole.MapIndexed((from, to, value) => left[from] * value * left[to], Zeros.Include);
        var matrix = rule is Rule.Degree or Rule.NetShield ? whole : rest;
        Vector<double> Along(Matrix<double> arcs) =>
            rule switch
            {
                Rule.Degree or Rule.AdaptiveDegree => arcs.RowSums(),
                Rule.CollectiveInfluence => ExcessDegrees(arcs),
                _ => Leading(arcs),
            };

        var x = Along(matrix);
        var y = isBothWays ? Along(matrix.Transpose()) : x;
        if (rule is not (Rule.CollectiveInfluence or Rule.NetShield))
        {
            return x.PointwiseMultiply(y);
        }

        return y.PointwiseMultiply(rest * x) + (isBothWays ? 1 : 0) * x.PointwiseMultiply(y * rest);
    }

    private static Vector<double> ExcessDegrees(Matrix<double> arcs)
    {
        var twoWay = arcs.PointwiseMultiply(arcs.Transpose().PointwiseSign()).RowSums();
        return arcs.RowSums() - twoWay.PointwiseDivide(arcs.PointwiseSign().RowSums().PointwiseMaximum(1));
    }

    /// <summary>(1 + A)^k on a uniform vector, for k = 2^20.</summary>
    private static Vector<double> Leading(Matrix<double> arcs)
    {
        var power = arcs + Matrix<double>.Build.DenseIdentity(arcs.RowCount);
        for (var squaring = 0; squaring < 20; squaring++)
        {
            power = (power / power.L1Norm()).Power(2);
        }

        return power.RowSums();
    }
}
