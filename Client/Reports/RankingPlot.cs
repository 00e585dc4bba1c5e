using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reports;

/// <summary>How well each theory and centrality predicts the simulated ranking.</summary>
internal static class RankingPlot
{
    public static BarPlot Of(Agreement agreement, RankBy measure, RunRecord run)
    {
        var terms = Terms.Of(run);
        var theories = agreement.Theories.Select(one =>
            (
                one.Key,
                MarkerStyle.Of(TheoryNames.Parse(one.Key)),
                one.Value.Of(measure).KendallTau,
                one.Value.Of(measure).TopOverlap
            )
        );
        var centralities = agreement.Centralities.Select(one =>
            (
                terms.Centrality(one.Key),
                MarkerStyle.Neutral,
                one.Value.Of(measure).KendallTau,
                one.Value.Of(measure).TopOverlap
            )
        );
        return new BarPlot(
            $"What predicts the ranking by {Names.Symbol(measure)}",
            "Kendall τ",
            run.Nodes < CentralityFinding.NodesForATop ? null : "share of the top 1% found",
            [.. theories.Concat(centralities).Where(row => row.KendallTau is not null)]
        )
        {
            Caption = "Theories in colour, centralities in grey. Sampling noise keeps even an exact theory below 1.",
        };
    }
}
