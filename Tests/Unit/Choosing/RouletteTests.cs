using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Tests.Unit.Spectra;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>
/// Outbreaks so large and so rare that the judge follows only some of them, beside exact values. Each of about 60
/// comparisons allows 6 standard errors: false alarms of 0.01% in all.
/// </summary>
[LongSuite]
public sealed class RouletteTests
{
    private const double MostError = 0.04;

    /// <summary>
    /// A clique that keeps an outbreak going for thousands of steps, with faint arcs to nodes 5 and 6, which detect it
    /// late if at all. The many pairs make such outbreaks rare.
    /// </summary>
    private static readonly Network Reservoir = Digraphs.Of(
        [
            .. from one in Enumerable.Range(0, 5) from other in Enumerable.Range(0, 5) select (one, other, 1.0),
            (0, 5, 5e-4),
            (1, 6, 1e-4),
            .. Enumerable.Range(0, 24).Select(pair => (7 + 2 * pair, 8 + 2 * pair, 1.0)),
        ]
    );

    private static readonly Dictionary<string, (Epidemic Epidemic, int CutOff, double Work)> LongLived = new()
    {
        ["one step"] = (new(0.88), 3000, 1e7),
        ["recovery, back to back"] = (new(0.75) { Recovery = 0.5, BackToBack = true }, 2000, 1.5e7),
        ["continuous"] = (new(4) { Continuous = true }, 1200, 5e7),
    };

    public static MatrixTheoryData<Goal, string> SisCases { get; } =
        new([Goal.Protect, Goal.Watch], [.. LongLived.Keys]);

    [Theory]
    [MemberData(nameof(SisCases))]
    public void LongOutbreaksOfSisMatchTheirChains(Goal goal, string process)
    {
        var (epidemic, cutOff, work) = LongLived[process];
        var options = Options(goal, epidemic, cutOff) with { Sets = [[5], [6]], Budget = JudgingBudget(work) };

        var result = Run(Reservoir, epidemic, options);

        foreach (var set in result.OwnSets.Append(result.Nobody))
        {
            var name = $"{{{string.Join(", ", set.Nodes)}}}";
            var exact = ChoiceChain.Of(Reservoir, epidemic, options, set.Nodes);
            AssertNear(exact.Infections, set.Infections, 2 * MostError * exact.Infections, $"Infections of {name}");
            AssertChance(exact.EndemicOrMajor, set.EndemicOrMajor, result.Outbreaks, $"Endemic with {name}");
            if (goal == Goal.Watch)
            {
                AssertChance(exact.Detected, set.Detected, result.Outbreaks, $"Detected by {name}");
                AssertNear(exact.Time, set.Time, 2 * MostError * exact.Time, $"Time of {name}");
            }
        }
    }

    [Theory]
    [InlineData(Goal.Protect)]
    [InlineData(Goal.Watch)]
    public void LargeOutbreaksOfSirOnTwoStarsMatchTheirClosedForm(Goal goal)
    {
        const int Nodes = 80_000;
        const int Few = 4000;
        const int Many = 12_000;
        const double P = 0.5;
        var small = Enumerable.Range(2, Few).Select(leaf => (0, leaf));
        var large = Enumerable.Range(2 + Few, Many).Select(leaf => (1, leaf));
        var options = new ChoiceOptions { Goal = goal, Sets = [[2 + Few]], Budget = JudgingBudget(2e7) };

        var result = Run(Graphs.Of(Nodes, small.Concat(large)), new Epidemic(P) { Model = Model.Sir }, options);

        // The hub's step counts unless it also infects the watched leaf. Starts at the hub and the leaves are summed.
        static double OnStar(int leaves, double counts) =>
            1 + counts * P * leaves + leaves * (1 + P * (1 + counts * P * (leaves - 1)));
        var elsewhere = OnStar(Few, 1) + Nodes - 2 - Few - Many;
        var without = (elsewhere + OnStar(Many, 1)) / Nodes;
        var with = (elsewhere + OnStar(Many - 1, goal == Goal.Watch ? 1 - P : 1)) / Nodes;
        AssertNear(without, result.Nobody.Infections, MostError * without, "Nobody");
        AssertNear(with, result.OwnSets[0].Infections, 2 * MostError * with, "One leaf");
        AssertChance((2 + P * (Few + Many)) / Nodes, result.Nobody.EndemicOrMajor, result.Outbreaks, "Major");
    }
}
