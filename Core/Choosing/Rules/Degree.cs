namespace Spreaders.Core.Choosing.Rules;

/// <summary>The nodes with the most contacts in the whole network.</summary>
/// <remarks>
/// <code>k_i = Σ_j A_ij</code>
/// With directions it is the sum out for spreading, the sum in for watching, and their product for protecting.
/// </remarks>
internal static class Degree
{
    public static int[] Choose(ChoiceProblem problem, int count)
    {
        var network = new RemainingNetwork(problem);

        // The sort is stable, so ties stay in the order of the nodes.
        return [.. problem.Candidates.OrderByDescending(network.Degree).Take(count)];
    }
}
