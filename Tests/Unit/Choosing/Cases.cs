using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>The processes that the tests of choosing go through, and how they compare with exact values.</summary>
internal static class Cases
{
    /// <summary>With at least 32 batch means, an estimate is this many errors off about once in a million.</summary>
    private const double AllowedErrors = 6;

    private const double Rounding = 1e-9;

    /// <summary>Where sets are only judged, the share of the budget that goes to the whole sets.</summary>
    private const double ShareOfWholeSets =
        (ChoiceBudget.ShareOfAllSets + ChoiceBudget.ShareOfCloseSets) / ChoiceBudget.ShareOfJudging;

    public static IReadOnlyDictionary<string, Epidemic> Epidemics { get; } = new Dictionary<string, Epidemic>
    {
        ["one step"] = new(0.35),
        ["linear"] = new(0.3) { Transmission = Transmission.Linear },
        ["back to back"] = new(0.3) { BackToBack = true },
        ["recovery"] = new(0.2) { Recovery = 0.4 },
        ["recovery, back to back"] = new(0.2) { Recovery = 0.6, BackToBack = true },
        ["continuous"] = new(0.7) { Continuous = true },
        ["SIR"] = new(0.45) { Model = Model.Sir },
        ["SIR, recovery"] = new(0.25) { Model = Model.Sir, Recovery = 0.4 },
        ["SIR, continuous"] = new(0.9) { Model = Model.Sir, Continuous = true },
    };

    public static Goal[] Goals { get; } = Enum.GetValues<Goal>();

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>Options with a cut-off, if the process has one.</summary>
    public static ChoiceOptions Options(Goal goal, Epidemic epidemic, int cutOff) =>
        new() { Goal = goal, MaxSteps = epidemic.Model == Model.Sis ? cutOff : null };

    /// <summary>The budget that gives the whole sets so much work, where sets are only judged.</summary>
    public static long JudgingBudget(double work) => (long)(work / ShareOfWholeSets);

    public static ChoiceResult Run(Network network, Epidemic epidemic, ChoiceOptions options) =>
        Choice.Run(network, epidemic, options, threads: 1, cancellation: Cancellation);

    /// <summary>The gap that <see cref="JudgedSet.Gap"/> estimates.</summary>
    public static double Gap(Goal goal, double ofSet, double ofReference) =>
        (goal == Goal.Spread ? ofReference - ofSet : ofSet - ofReference) / ofSet;

    /// <summary>The estimate is near the exact value, with an error small enough to make that a test.</summary>
    public static void AssertNear(double exact, IntervalEstimate? estimate, double mostError, string what)
    {
        var (value, error, low, high) = Assert.NotNull(estimate);
        var message = $"{what}: exactly {exact}, but {estimate}.";
        Assert.True(Math.Abs(value - exact) <= AllowedErrors * error + Rounding, message);
        Assert.True(error <= mostError + Rounding, message);
        Assert.True(low <= value && value <= high, message);
    }

    /// <summary>The same for a chance. One that is seen only a few times has at least the binomial error.</summary>
    public static void AssertChance(double exact, IntervalEstimate? estimate, long outbreaks, string what)
    {
        const double MostError = 0.02;
        var chance = Assert.NotNull(estimate);
        var variance = exact * (1 - exact);
        var binomial = variance < Rounding ? 0 : Math.Sqrt(variance / outbreaks) + 1.0 / outbreaks;
        AssertNear(exact, chance with { Error = Math.Max(chance.Error, binomial) }, MostError, what);
    }
}
