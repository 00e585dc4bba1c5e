using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Studies;

/// <summary>Who leads a run that is still under way.</summary>
/// <param name="Measure">What ranks the nodes so far.</param>
/// <param name="Simulated">How many nodes have had runs. The others may yet lead.</param>
/// <param name="Leaders">The first few, in order.</param>
internal sealed record InterimRanking(
    RankBy Measure,
    int Simulated,
    IReadOnlyList<(int Node, NodeEstimate Estimate)> Leaders
)
{
    public static InterimRanking Of(SimulationResult result) =>
        Of(result.Setup, result.RankedBy, result.Nodes, result.Nodes.Count);

    /// <summary>Plain estimates from sums of distinct runs. The guided ones need all nodes, with equal runs.</summary>
    public static InterimRanking Of(Setup setup, IEnumerable<Tally> sums)
    {
        var totals = new NodeTotals[setup.Network.NodeCount];
        foreach (var tally in sums)
        {
            for (var row = 0; row < tally.Nodes.Length; row++)
            {
                totals[tally.Batch.Seed(row)].Add(new(tally.Nodes[row], tally.Runs, setup.Epidemic.TicksPerTime));
            }
        }

        var isSir = setup.Epidemic.Model == Model.Sir;
        var nodes = Array.ConvertAll(totals, one => one.Runs > 0 ? new NodeEstimate(one, false, isSir) : default);
        var simulated = Array.FindAll(nodes, node => node.Runs > 0);
        return Of(setup, Endemicity.Resolve(setup.Options.RankBy, simulated, null), nodes, simulated.Length);
    }

    private static InterimRanking Of(Setup setup, RankBy measure, IReadOnlyList<NodeEstimate> nodes, int simulated)
    {
        var first = Ranking.First(Math.Min(simulated, Ranking.Leaders), setup.Network, node =>
            nodes[node].Runs > 0 ? Ranking.KeyOf(nodes[node], measure) : (double.NegativeInfinity, 0)
        );
        return new InterimRanking(measure, simulated, [.. first.Select(node => (node, nodes[node]))]);
    }
}
