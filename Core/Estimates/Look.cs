using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Estimates;

/// <summary>What the runs so far show of the leading places.</summary>
/// <param name="Places">How each stands, from the first.</param>
/// <param name="Contenders">The nodes that need more runs, those of the first places first.</param>
/// <param name="Rivals">How many nodes are in the running for those places, the leaders included.</param>
internal sealed record Look(Standing[] Places, Contender[] Contenders, int Rivals)
{
    /// <summary>Whether the contenders are nodes with no margin yet. More runs help only if all get one.</summary>
    public bool LacksMargins { get; init; }

    public static Look At(Setup setup, Estimator estimator, RankBy rankedBy)
    {
        var nodes = estimator.Nodes;
        var places = Math.Min(setup.Options.Top ?? Ranking.Leaders, nodes.Count - 1);
        var leaders = Ranking.First(places + 1, setup.Network, node => Ranking.KeyOf(nodes[node], rankedBy));
        return setup.Rules.TestsNextPlaceOnly
            ? Release2Selection.Judge(leaders, nodes, rankedBy, setup.Options.Tolerance)
            : new RankingAndSelection(leaders, estimator, rankedBy, setup.Options).Judge();
    }
}
