namespace Spreaders.Core.Estimates;

/// <summary>How far the order of the leading nodes is settled.</summary>
/// <param name="RankedBy">What the ranking came to, never Auto.</param>
/// <param name="Places">For each leading place, from the first.</param>
/// <param name="Rounds">The rounds after the first stage.</param>
/// <param name="Spent">The infections in those rounds.</param>
/// <param name="Needed">Roughly, the budget that would settle all places. Null if they are, or it is unknown.</param>
internal sealed record SelectionResult(
    RankBy RankedBy,
    IReadOnlyList<Standing> Places,
    int Rounds,
    long Spent,
    double? Needed
)
{
    /// <summary>How many nodes are in the running for those places, the leaders included.</summary>
    public required int Rivals { get; init; }

    /// <summary>How many nodes have had too few outbreaks, or too few that died out, to be compared.</summary>
    public required int Unmeasured { get; init; }
}
