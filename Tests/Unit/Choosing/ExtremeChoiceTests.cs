using Spreaders.Core.Choosing;
using Spreaders.Core.Networks;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>Whole choices, searches included, where nothing is left to chance.</summary>
public sealed class ExtremeChoiceTests
{
    private const int Nodes = 24;
    private const int Count = 3;

    public static MatrixTheoryData<Goal, string> GoalsAndProcesses => new(Goals, Epidemics.Keys);

    [Theory]
    [MemberData(nameof(GoalsAndProcesses))]
    public void WithNoTransmissionOnlyTheFirstInfectionsCount(Goal goal, string process)
    {
        var epidemic = Epidemics[process] with { P = 0 };
        var ring = Enumerable.Range(0, Nodes).Select(node => (From: $"{node}", To: $"{(node + 1) % Nodes}")).ToList();
        var weighted = Network.FromEdges(ring.Select(edge => (edge.From, edge.To, 2.0)), directed: true);
        foreach (var network in new[] { Network.FromEdges(ring), weighted })
        {
            var options = Options(goal, epidemic, cutOff: 5) with { Count = Count, Budget = 50_000 };

            var result = Run(network, epidemic, options);

            Assert.False(result.TriedAllSets);
            Assert.Equal(Count, result.Chosen!.Nodes.Distinct().Count());
            var exact = goal == Goal.Spread ? Count : 1 - (double)Count / Nodes;
            AssertNear(exact, result.Chosen.Infections, mostError: 0.02, "Infections");
        }
    }

    [Fact]
    public void WithCertainTransmissionARingIsCutIntoEqualParts()
    {
        var ring = Network.FromEdges(Enumerable.Range(0, Nodes).Select(node => ($"{node}", $"{(node + 1) % Nodes}")));
        var options = new ChoiceOptions { Goal = Goal.Protect, Count = Count, Budget = 40_000_000 };

        var result = Run(ring, Epidemics["SIR"] with { P = 1 }, options);

        var nodes = result.Chosen!.Nodes.Order().ToList();
        Assert.Equal([nodes[0], nodes[0] + 8, nodes[0] + 16], nodes);
    }
}
