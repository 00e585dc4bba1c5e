using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>When a choice says that fewer nodes would do. Each case is many standard errors from its limit.</summary>
public sealed class EnoughTests
{
    [Fact]
    public void FewerSeedsAreEnoughWhereTheyDoFarBetter()
    {
        // With every node infected all hits are lost, whereas one seed keeps the path infected for good.
        var path = Network.FromEdges([("a", "b"), ("b", "c"), ("c", "d")]);

        var result = Cases.Run(path, new Epidemic(1), new() { Goal = Goal.Spread, Count = 4, Budget = 100_000 });

        Assert.Equal(4, result.Chosen!.Infections.Value);
        Assert.Equal(1, result.Enough);
    }

    [Fact]
    public void ASmallBenefitStillNeedsTheNodesThatGiveIt()
    {
        // Each of 50 separate pairs has 2 × 2 of the infections, and protecting one of its nodes leaves 1. So two nodes
        // take the mean from 2 to 1.94. One of them comes within 2% of that, but with only half of the benefit.
        var pairs = Network.FromEdges(Enumerable.Range(0, 50).Select(pair => ($"{pair}a", $"{pair}b")));
        var options = new ChoiceOptions { Goal = Goal.Protect, Count = 2, Budget = 5_000_000 };

        var result = Cases.Run(pairs, new Epidemic(1) { Model = Model.Sir }, options);

        Assert.Equal(1.94, result.Chosen!.Infections.Value, tolerance: 5 * result.Chosen.Infections.Error);
        Assert.Null(result.Enough);
    }

    [Fact]
    public void ASmallBudgetStillSeesOutbreaksThatRarelyDieOut()
    {
        // Every outbreak that survives its first step is endemic, so a few outbreaks would show almost no scatter.
        var star = Network.FromEdges(Enumerable.Range(1, 7).Select(leaf => ("0", $"{leaf}")));
        var epidemic = new Epidemic(0.9);
        int[] set = [1, 2, 3, 4, 5, 6, 7];
        var options = new ChoiceOptions { Goal = Goal.Spread, Sets = [set], MaxSteps = 100, Budget = 0 };

        var curve = Cases.Run(star, epidemic, options).OwnSets[0].Curve;

        var exact = ChoiceChain.Of(star, epidemic, options, set[..2]).Infections;
        Assert.Equal(exact, curve[2].Infections.Value, tolerance: 5 * curve[2].Infections.Error);
    }
}
