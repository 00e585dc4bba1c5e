using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Words;

/// <summary>The table of one p's leaders while its run is under way.</summary>
internal sealed record LeadersSoFar(string Heading, string[] Header, string[][] Rows)
{
    public static LeadersSoFar Of(RunRecord run, int point, Network network, InterimRanking standings)
    {
        var which = run.Parameters.Lambda is { } lambdas
            ? $"λ = {lambdas[point]:G4}"
            : $"p = {run.Parameters.P[point]:G4}";
        var among =
            standings.Simulated < network.NodeCount
                ? $", among the {standings.Simulated:N0} of {Wording.Nodes(network.NodeCount)} that have had runs"
                : "";
        var rows = standings.Leaders.Select(
            string[] (leader, place) =>
            {
                var (value, low, high) = LeaderRecord.Measured(leader.Estimate, standings.RankedBy);
                return
                [
                    $"{place + 1}",
                    Names.Label(network.Label(leader.Node)),
                    Numbers.Number(value),
                    Numbers.Interval(low, high),
                    $"{leader.Estimate.Runs:N0}",
                ];
            }
        );
        return new LeadersSoFar(
            $"{which}: leaders so far by {Names.Measure(standings.RankedBy, Terms.Of(run))}{among}",
            ["rank", "node", Names.Symbol(standings.RankedBy), "95% interval", "runs"],
            [.. rows]
        );
    }
}
