using Spreaders.Client.Results;
using Spreaders.Core.Avalanches;

namespace Spreaders.Client.Words;

/// <summary>A larger budget, for a choice that left a gap open or passed over a better set.</summary>
/// <param name="Budget">The budget to give.</param>
/// <param name="Aim">What it is for. No budget is sure to settle a gap, so none is said to.</param>
internal sealed record BudgetStep(long Budget, string Aim)
{
    /// <summary>Errors fall as the root of the work, so a smaller step would not even halve them.</summary>
    private const double LeastMultiple = 4;

    /// <summary>The gap is itself uncertain, so it cannot justify a larger step.</summary>
    private const double MostMultiple = 30;

    /// <summary>Every job simulates a few outbreaks whatever the budget, so a smaller one may change nothing.</summary>
    private const double LeastBudget = 1e8;

    /// <summary>Goes before the command.</summary>
    public string Introduction => $"{Aim}, this command starts afresh with a larger budget:";

    /// <summary>For the report, which does not know its folder.</summary>
    public string Brief => $"{Aim}, repeat the command with --budget {Budget:0e0} and another --out.";

    /// <summary>Null if nothing calls for more work.</summary>
    public static BudgetStep? After(IReadOnlyList<ChoiceCase> cases)
    {
        var unsettled = cases.Where(at => at.Open.Any() || at.PassedOver.Any()).ToList();
        if (unsettled.Count == 0 || cases[0].Point.Budget == SimulationOptions.MostBudget)
        {
            return null;
        }

        var wanted = Math.Max(LeastBudget, unsettled.Max(at => at.Point.Budget * Multiple(at)));
        var budget = (long)Math.Min(EstimateText.UpToOneDigit(wanted), SimulationOptions.MostBudget);
        var isOpen = unsettled.Exists(at => at.Open.Any());
        return new BudgetStep(budget, isOpen ? "To tell the closest sets apart" : "To search further");
    }

    private static double Multiple(ChoiceCase at) =>
        at.Open.Select(set => Multiple(set.Gap!, at.Point.Tolerance)).Append(LeastMultiple).Max();

    // A gap is settled once its interval leaves out 0 or lies within the tolerance. Aiming for half that width allows
    // for a gap that is smaller than it looks.
    private static double Multiple(EstimateRecord gap, double tolerance)
    {
        var size = Math.Abs(gap.Value);
        var room = Math.Max(size, tolerance - size);
        var shrinking = (gap.High - gap.Low) / room;
        return room == 0 ? MostMultiple : Math.Min(shrinking * shrinking, MostMultiple);
    }
}
