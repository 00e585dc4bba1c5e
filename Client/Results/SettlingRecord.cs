using System.Text.Json.Serialization;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Results;

/// <summary>How far the leading places are settled. Every property is a promised key.</summary>
/// <param name="Places">How each stands to the next, from the first.</param>
/// <param name="Tolerance">The relative difference within which two nodes tie.</param>
/// <param name="FirstRuns">The runs that every node had.</param>
/// <param name="Rounds">Rounds of more runs for the contenders.</param>
/// <param name="Spent">The infections in those rounds.</param>
/// <param name="Budget">The most that they could take, or null if the run had exactly its runs.</param>
/// <param name="BudgetNeeded">Roughly what would settle the open places. Null if none is, or it is unknown.</param>
internal sealed record SettlingRecord(
    IReadOnlyList<Standing> Places,
    double Tolerance,
    long FirstRuns,
    int Rounds,
    long Spent,
    long? Budget,
    double? BudgetNeeded
)
{
    /// <summary>How many nodes the leaders' intervals allow for. Releases 1 and 2 allowed for none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Rivals { get; init; }

    public static SettlingRecord Of(SimulationResult result)
    {
        var options = result.Options;
        var found = result.Selection;
        var budget = options.Top is null ? null : (long?)options.Budget;
        return new(found.Places, options.Tolerance, options.Runs, found.Rounds, found.Spent, budget, found.Needed)
        {
            Rivals = found.Rivals,
        };
    }
}
