using System.Text.Json.Serialization;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>How many of the simulation's leaders each centrality has among as many of its own first nodes.</summary>
/// <param name="Leaders">Ten, or the places that were to be settled if those are more. At most half the nodes.</param>
/// <param name="Centralities">
/// By name, for those that tell any nodes apart. Nodes that tie for the last places share them, so a count may be a
/// fraction.
/// </param>
internal sealed record LeadersFound(
    [property: JsonPropertyName("leaders")] int Leaders,
    [property: JsonPropertyName("centralities")] IReadOnlyDictionary<string, double> Centralities
)
{
    /// <summary>Counts are sums of shares, so equal ones agree only to so many decimals.</summary>
    private const int Decimals = 6;

    public static LeadersFound Of(
        SimulationResult result,
        RankedColumn simulated,
        IEnumerable<(string Name, RankedColumn Ranks)> centralities
    )
    {
        var wanted = Math.Max(Ranking.Leaders, result.Options.Top ?? 0);
        var leaders = Math.Max(1, Math.Min(wanted, result.Nodes.Count / 2));
        if (!simulated.CanPick(leaders))
        {
            return new LeadersFound(leaders, new Dictionary<string, double>());
        }

        var isLeader = simulated.TopShares(leaders);
        double Found(RankedColumn ranks) =>
            Math.Round(ranks.TopShares(leaders).Zip(isLeader, Math.Min).Sum(), Decimals);
        var able = centralities.Where(centrality => centrality.Ranks.CanPick(leaders));
        return new LeadersFound(leaders, able.ToDictionary(one => one.Name, one => Found(one.Ranks)));
    }
}
