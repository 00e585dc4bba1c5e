using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>The centrality that finds most of the leaders. Of equals, the one that orders all nodes best.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Found">How many it finds. Nodes that tie for the last places share them.</param>
/// <param name="Leaders">How many there are.</param>
internal sealed record CentralityFinding(string Name, double Found, int Leaders)
{
    /// <summary>On a smaller network the top 1% is a node or a few, and its overlap says little.</summary>
    public const int NodesForATop = 500;

    /// <summary>Null if there is no ranking to predict.</summary>
    public static CentralityFinding? Best(Agreement agreement, RankBy measure, int nodes)
    {
        var leaders = (nodes + 99) / 100;
        return agreement
            .Centralities.Select(entry => (entry.Key, Ranks: entry.Value.Of(measure)))
            .Where(one => one.Ranks.KendallTau is not null)
            .OrderByDescending(one => (one.Ranks.TopOverlap, one.Ranks.KendallTau))
            .Select(best => new CentralityFinding(best.Key, leaders * best.Ranks.TopOverlap ?? 0, leaders))
            .FirstOrDefault();
    }
}
