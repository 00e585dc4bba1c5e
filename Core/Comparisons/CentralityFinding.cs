using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>The centrality that finds most of the leaders. Of equals, the one that orders all nodes best.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Found">How many it finds, as in <see cref="LeadersFound"/>.</param>
/// <param name="Leaders">How many there are.</param>
internal sealed record CentralityFinding(string Name, double Found, int Leaders)
{
    /// <summary>On a smaller network the top 1% is a node or a few, and its overlap says little.</summary>
    public const int NodesForATop = 500;

    /// <summary>Null if there is no ranking to predict, or if the leaders were not counted.</summary>
    public static CentralityFinding? Best(Agreement agreement, RankBy measure) =>
        agreement
            .LeadersFound?.Centralities.OrderByDescending(centrality => centrality.Value)
            .ThenByDescending(centrality => agreement.Centralities[centrality.Key].Of(measure).KendallTau)
            .Select(best => new CentralityFinding(best.Key, best.Value, agreement.LeadersFound.Leaders))
            .FirstOrDefault();
}
