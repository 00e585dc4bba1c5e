using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Words;

/// <summary>The table of one p's leaders while its run is under way.</summary>
internal sealed record LeadersSoFar(string Heading, string[] Header, string[][] Rows)
{
    public static LeadersSoFar Of(RunRecord run, int point, Network network, InterimRanking ranking)
    {
        var parameters = run.Parameters;
        var which = parameters.Lambda is { } lambdas ? $"λ = {lambdas[point]:G4}" : $"p = {parameters.P[point]:G4}";
        var among = ranking.Simulated < network.NodeCount
            ? $", among the {ranking.Simulated:N0} of {Wording.Nodes(network.NodeCount)} that have had runs"
            : "";
        var measure = run.MeasureOf(ranking.RankedBy);
        var leaders = ranking.Leaders.ToList();
        var range = parameters.Process.RangeOf(measure);
        var influence = leaders
            .Select(leader => measure.Influence(parameters.Process.EstimateOf(measure, leader.Estimate)))
            .Select(usual => LeaderIntervals.Widen(usual, rivals: ranking.Simulated, range))
            .ToList();
        var table = new TextTable(leaders.Count)
            .Add("rank", row => $"{row + 1}")
            .Add("node", row => Names.Label(network.Label(leaders[row].Node)))
            .Add(measure.Header, row => Numbers.Number(influence[row].Value))
            .Add("95% interval", row => Numbers.Interval(influence[row].Low, influence[row].High))
            .Add("runs", row => $"{leaders[row].Estimate.Runs:N0}");
        return new($"{which}: leaders so far by {measure.Phrase}{among}", table.Header, [.. table.Rows]);
    }
}
