using Spreaders.Client.Results;

namespace Spreaders.Client.Words;

/// <summary>The lines that say which network and which p a result is of, and what ranks it.</summary>
internal static class Headings
{
    public static string Network(RunRecord run) =>
        $"{run.Network.Source}: {run.Nodes:N0} nodes, {Terms.Of(run).Links(run.Edges)}, "
        + Terms.Of(run).Process.Eigenvalue(run);

    /// <summary>What a reader of the report needs in order to read its numbers.</summary>
    public static string Setting(RunRecord run)
    {
        var terms = Terms.Of(run);
        var theory = terms.Process.Threshold.Name;
        var nameOfP = terms.Time.P.Name + (terms.IsWeighted ? " per unit of weight" : "");
        return Names.Sentences(
            $"{run.Nodes:N0} nodes and {terms.Links(run.Edges)}.",
            terms.Rules,
            run.ThresholdQuenched is { } p
                ? $"{Names.Capital(theory)} puts the epidemic threshold at a {nameOfP} of p = {p:G4}, which is λ = 1."
                : $"No {nameOfP} p reaches {theory}'s epidemic threshold.",
            terms.Process.Definitions(run)
        );
    }

    public static string Point(RunRecord run, PointRecord point) =>
        Brief(run, point) + (run.HasLambda ? $" ({Terms.Of(run).Time.P.Symbol} = {point.P:G4})" : "");

    public static string Brief(RunRecord run, PointRecord point) =>
        run.HasLambda ? $"λ = {point.Lambda:G4}" : $"p = {point.P:G4}";

    public static string Ranking(RunRecord run, PointRecord point) =>
        point.RankedFrom switch
        {
            null => "ranked by degree, since no theory has values here",
            "simulation" => $"ranked by {run.MeasureOf(point.RankedBy).Phrase}",
            var theory => $"ranked by {run.MeasureOf(point.RankedBy).Phrase}, from the {theory} theory",
        };
}
