using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Words;

/// <summary>The lines that say which network and which p a result is of, and what ranks it.</summary>
internal static class Headings
{
    public const string StandardError = "A figure after ± is one standard error.";

    public static string Network(StudyRecord run) => $"{run.Network.Source}: {Size(run)}";

    public static string Size(StudyRecord run) =>
        $"{Wording.Nodes(run.Whole.Nodes)}, {Terms.Of(run).Links(run.Whole.Edges)}";

    /// <summary>What a reader needs in order to read the numbers. It follows the answers.</summary>
    public static string Setting(RunRecord run) =>
        Names.Sentences(
            Terms.Of(run).Process.Definitions(run),
            Transmission(run),
            run is { IsSweep: false, ThresholdQuenched: { } p } ? $"It is 1 at p = {p:G4}." : null,
            ImmuneText.Setting(run),
            run.IsSimulated ? StandardError : null
        );

    /// <summary>How infection passes, and what p and λ are.</summary>
    public static string Transmission(StudyRecord run)
    {
        var terms = Terms.Of(run);
        return Names.Sentences(
            terms.Rules,
            $"p is the {terms.Time.P.Name}{(terms.IsWeighted ? " per unit of weight" : "")}.",
            terms.Process.WhatLambdaIs(run)
        );
    }

    public static string Point(RunRecord run, PointRecord point) => Point(run, point.P, point.Lambda, point.LambdaLeft);

    public static string Point(StudyRecord run, double p, double lambda, double? lambdaLeft = null)
    {
        var left = lambdaLeft is null ? "" : $", λ left = {lambdaLeft:G4}";
        return Brief(run, p, lambda) + (run.HasLambda ? $" ({Terms.Of(run).Time.P.Symbol} = {p:G4}{left})" : "");
    }

    public static string Brief(RunRecord run, PointRecord point) => Brief(run, point.P, point.Lambda);

    public static string Brief(StudyRecord run, double p, double lambda) =>
        run.HasLambda ? $"λ = {lambda:G4}" : $"p = {p:G4}";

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
