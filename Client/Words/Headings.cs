using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Words;

/// <summary>The lines that say which network and which p a result is of, and what ranks it.</summary>
internal static class Headings
{
    public static string Network(RunRecord run) => $"{run.Network.Source}: {Size(run)}";

    public static string Size(RunRecord run) => $"{Wording.Nodes(run.Nodes)}, {Terms.Of(run).Links(run.Edges)}";

    /// <summary>What a reader needs in order to read the numbers. It follows the answers.</summary>
    public static string Setting(RunRecord run)
    {
        var terms = Terms.Of(run);
        return Names.Sentences(
            terms.Process.Definitions(run),
            terms.Rules,
            $"p is the {terms.Time.P.Name}{(terms.IsWeighted ? " per unit of weight" : "")}.",
            terms.Process.WhatLambdaIs(run),
            run is { IsSweep: false, ThresholdQuenched: { } p } ? $"It is 1 at p = {p:G4}." : null,
            run.IsSimulated ? "A figure after ± is one standard error." : null
        );
    }

    public static string Point(RunRecord run, PointRecord point) =>
        Brief(run, point) + (run.HasLambda ? $" ({Terms.Of(run).Time.P.Symbol} = {point.P:G4})" : "");

    public static string Brief(RunRecord run, PointRecord point) =>
        run.HasLambda ? $"λ = {point.Lambda:G4}" : $"p = {point.P:G4}";

    public static string Ranking(RunRecord run, PointRecord point)
    {
        var measure = run.MeasureOf(new LeaderPlaces(run, point).Measure).Phrase;
        return point.RankedFrom switch
        {
            null => "ranked by degree, since no theory has values here",
            "simulation" => $"ranked by {measure}",
            var theory => $"ranked by {measure}, from {Names.Theory(theory)}",
        };
    }
}
