using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Studies;

/// <summary>Who leads a run that is still under way.</summary>
/// <param name="RankedBy">What ranks the nodes so far.</param>
/// <param name="Simulated">How many nodes have had runs. The others may yet lead.</param>
/// <param name="Leaders">The first few, in order.</param>
internal sealed record InterimRanking(
    RankBy RankedBy,
    int Simulated,
    IReadOnlyList<(int Node, NodeEstimate Estimate)> Leaders
)
{
    public static InterimRanking Of(SimulationResult result) =>
        Of(result.Setup, result.RankedBy, result.Nodes, result.Nodes.Count);

    /// <summary>By plain estimates, since the control variate needs the same runs from all nodes.</summary>
    public static InterimRanking Of(Setup setup, IReadOnlyList<Measure> measures, IEnumerable<Tally> sums)
    {
        var totals = new RowTotals[setup.Network.NodeCount];
        var ticksPerTime = setup.Epidemic.Time.TicksPerTime;
        foreach (var tally in sums)
        {
            for (var index = 0; index < tally.Rows.Length; index++)
            {
                totals[tally.Batch.Row(index)].Add(new RowTotals(tally.Rows[index], tally.Runs, ticksPerTime));
            }
        }

        var nodes = Array.ConvertAll(totals, one => one.Runs > 0 ? new NodeEstimate(one, measures) : default);
        var simulated = Array.FindAll(nodes, node => node.Runs > 0);
        return Of(setup, Endemicity.Resolve(setup.Options.RankBy, simulated, null), nodes, simulated.Length);
    }

    private static InterimRanking Of(Setup setup, RankBy by, IReadOnlyList<NodeEstimate> nodes, int simulated)
    {
        var first = Ranking.First(Math.Min(simulated, Ranking.Leaders), setup.Network, node =>
            nodes[node].Runs > 0 ? Ranking.KeyOf(nodes[node], by) : (double.NegativeInfinity, 0)
        );
        return new InterimRanking(by, simulated, [.. first.Select(node => (node, nodes[node]))]);
    }
}
