using MathNet.Numerics.LinearAlgebra;
using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Tests.Unit.Sir;
using Spreaders.Tests.Unit.Spectra;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>
/// Every figure of a judged set, beside its exact value. Each comparison allows 6 standard errors, and there are about
/// 2,000: false alarms of 0.2% in all.
/// </summary>
public sealed class ExactChoiceTests
{
    private const int CutOff = 5;

    /// <summary>The largest standard error, as a share of the value, at which a comparison counts as a test.</summary>
    private const double MostError = 0.04;

    /// <summary>A triangle with a tail, from Holme (2017).</summary>
    private static readonly Network Paw = Graphs.Of(4, (0, 1), (1, 2), (2, 0), (2, 3));

    public static MatrixTheoryData<Goal, string, bool> WithBothOrNeither { get; } =
        new(Goals, [.. Epidemics.Keys], [false, true]);

    public static MatrixTheoryData<Goal, string> GoalsAndProcesses { get; } = new(Goals, [.. Epidemics.Keys]);

    public static TheoryData<string> Processes { get; } = new(Epidemics.Keys);

    [Theory]
    [InlineData(0.25)]
    [InlineData(1)]
    [InlineData(4)]
    public void HolmesClosedFormsHold(double x)
    {
        var epidemic = new Epidemic(x) { Model = Model.Sir, Continuous = true };
        var spread = (8 * x * x * x + 16 * x * x + 7 * x + 1) / (2 * x * x * x + 5 * x * x + 4 * x + 1);
        var protect = (5 * x + 3) / (4 * x + 4);
        var time = (5 * x * x + 10 * x + 3) / (8 * x * x * x + 20 * x * x + 16 * x + 4);
        ChoiceOptions For(Goal goal) => new() { Goal = goal, Sets = [[2]], Budget = JudgingBudget(8e5) };
        JudgedSet Judged(Goal goal) => Run(Paw, epidemic, For(goal)).OwnSets[0];
        Exact Chain(Goal goal) => ChoiceChain.Of(Paw, epidemic, For(goal), [2]);

        AssertNear(spread, Judged(Goal.Spread).Infections, 0.01 * spread, "Spread");
        AssertNear(protect, Judged(Goal.Protect).Infections, 0.01 * protect, "Protect");
        AssertNear(time, Judged(Goal.Watch).Time, 0.01 * time, "Watch");
        Assert.Equal(spread, Chain(Goal.Spread).Infections, 1e-12);
        Assert.Equal(protect, Chain(Goal.Protect).Infections, 1e-12);
        Assert.Equal(time, Chain(Goal.Watch).Time, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Processes))]
    public void TheChainAgreesWithThoseOfTheRanking(string process)
    {
        const int Mask = 0b01001;
        const int MajorSize = 3;
        var network = Graphs.RandomCyclic(3, weighted: true, directed: true);
        var epidemic = Epidemics[process];

        var exact = ChoiceChain.Of(network, epidemic, Options(Goal.Spread, epidemic, CutOff), [0, 3]);

        if (epidemic.Model == Model.Sis)
        {
            Assert.Equal(1 - new ProcessChain(network, epidemic, CutOff).From(Mask).B, exact.EndemicOrMajor, 1e-9);
        }
        else
        {
            var sizes = new SirChain(network, epidemic).Sizes(Mask, immune: 0);
            Assert.Equal(sizes.Select((chance, size) => chance * size).Sum(), exact.Infections, 1e-9);
            Assert.Equal(sizes.Skip(MajorSize).Sum(), exact.EndemicOrMajor, 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(WithBothOrNeither))]
    public void JudgedSetsMatchTheirChains(Goal goal, string process, bool isWeightedAndDirected)
    {
        var network = Graphs.RandomCyclic(3, isWeightedAndDirected, isWeightedAndDirected);
        var epidemic = Epidemics[process];
        var options = Options(goal, epidemic, CutOff) with { Sets = [[4], [3, 0, 2]], Budget = JudgingBudget(1.6e5) };

        AssertExact(network, epidemic, options);
    }

    [Theory]
    [LongSuite]
    [MemberData(nameof(GoalsAndProcesses))]
    public void ChosenSetsAndRivalsMatchTheirChains(Goal goal, string process)
    {
        var epidemic = Epidemics[process];
        foreach (var isWeighted in new[] { false, true })
        {
            var network = Graphs.RandomCyclic(5, isWeighted, directed: !isWeighted);
            var options = Options(goal, epidemic, 2 * CutOff) with
            {
                Count = 2,
                Sets = [[1, 4, 0, 3, 2]],
                Major = epidemic.Model == Model.Sir ? 4 : null,
                Budget = 10_000_000,
            };

            AssertExact(network, epidemic, options);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TheShortestCutOffsMatchTheirChains(int cutOff)
    {
        foreach (var goal in Goals)
        {
            var epidemic = Epidemics["recovery"];
            var options = Options(goal, epidemic, cutOff) with { Sets = [[3]], Budget = JudgingBudget(5e4) };
            AssertExact(Paw, epidemic, options);
        }
    }

    private static void AssertExact(Network network, Epidemic epidemic, ChoiceOptions options)
    {
        var result = Run(network, epidemic, options);

        Exact ExactOf(IEnumerable<int> set) => ChoiceChain.Of(network, epidemic, options, set);
        var ofReference = ExactOf(result.Reference.Nodes).Infections;
        Assert.Equal(options.Sets, result.OwnSets.Select(set => set.Nodes));
        foreach (var set in result.OwnSets.Concat(result.Rivals).Append(result.Nobody).Append(result.Reference))
        {
            var name = $"{{{string.Join(", ", set.Nodes)}}}";
            var exact = ExactOf(set.Nodes);
            AssertNear(exact.Infections, set.Infections, MostError * exact.Infections, $"Infections of {name}");
            AssertChance(exact.EndemicOrMajor, set.EndemicOrMajor, result.Outbreaks, $"Endemic or major with {name}");
            if (set != result.Reference && exact.Infections > 0)
            {
                var gap = Gap(options.Goal, exact.Infections, ofReference);
                AssertNear(gap, set.Gap, MostError * (1 + Math.Abs(gap)), $"Gap of {name}");
            }

            if (options.Goal == Goal.Watch)
            {
                AssertChance(exact.Detected, set.Detected, result.Outbreaks, $"Detected by {name}");
                AssertNear(exact.Time, set.Time, MostError * exact.Time, $"Time of {name}");
            }

            if (options.Goal == Goal.Protect)
            {
                Assert.Equal(LambdaLeft(network, epidemic, set.Nodes), Assert.NotNull(set.LambdaLeft), 1e-8);
            }

            var orders = Enumerable.Range(0, set == result.Nobody ? 0 : set.Nodes.Count + 1);
            Assert.Equal(orders, set.Curve.Select(point => point.Order));
            foreach (var (order, estimate) in set.Curve)
            {
                var infections = ExactOf(set.Nodes.Take(order)).Infections;
                AssertNear(infections, estimate, MostError * infections, $"The first {order} of {name}");
            }
        }
    }

    /// <summary>For SIS ρ(q)/r, and for SIR the radius of the non-backtracking matrix of transmissibilities.</summary>
    private static double LambdaLeft(Network network, Epidemic epidemic, IReadOnlyList<int> immune)
    {
        double Value(int from, int to) =>
            immune.Contains(from) || immune.Contains(to) ? 0 : ChoiceChain.ArcValue(network, epidemic, from, to);
        double Transmissibility(double q) =>
            epidemic.Continuous ? q / (1 + q) : q / (1 - (1 - q) * (1 - epidemic.Recovery));
        double Onward((int From, int To) arc, (int From, int To) next) =>
            arc.To == next.From && next.To != arc.From ? Transmissibility(Value(next.From, next.To)) : 0;

        var nodes = network.NodeCount;
        var matrix =
            epidemic.Model == Model.Sis
                ? Matrix<double>.Build.Dense(nodes, nodes, Value) / epidemic.Recovery
                : Matrix<double>.Build.Dense(
                    nodes * nodes,
                    nodes * nodes,
                    (arc, next) => Onward(Math.DivRem(arc, nodes), Math.DivRem(next, nodes))
                );
        var hasCycle = matrix.Power(matrix.RowCount).L1Norm() > 0;
        return hasCycle ? Digraphs.Radius(matrix) : 0;
    }
}
