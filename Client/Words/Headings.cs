using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Words;

/// <summary>The lines that say which network and which p a result is of, and what ranks it.</summary>
internal static class Headings
{
    public static string Network(RunRecord run) =>
        $"{run.Network.Source}: {run.Nodes:N0} nodes, {Terms.Of(run).Links(run.Edges)}, "
        + (run.NonbacktrackingMax, run.HasLambda) switch
        {
            (null, true) => $"largest eigenvalue {run.LambdaMax:G6}",
            (null, false) => "no cycle",
            (var radius, true) => $"non-backtracking eigenvalue {radius:G6}",
            _ => "no cycle of three nodes or more",
        };

    /// <summary>What SIR's size and major mean. Null for SIS.</summary>
    public static string? Sir(RunRecord run) =>
        Terms.Of(run).IsSir
            ? "SIR: a node that recovers is immune. Size counts the nodes ever infected, the seed included. "
                + (
                    run.Results is [{ MajorSize: { } least }, ..]
                        ? $"Major is the chance of an outbreak of at least {Wording.Nodes(least)}."
                        : "Major is the chance of an outbreak that would never end on an infinite network like this."
                )
            : null;

    /// <summary>What a reader of the report needs in order to read its numbers.</summary>
    public static string Setting(RunRecord run)
    {
        var terms = Terms.Of(run);
        var theory = terms.ThresholdTheory;
        string?[] sentences =
        [
            $"{run.Nodes:N0} nodes and {terms.Links(run.Edges)}.",
            terms.Rules,
            run.ThresholdQuenched is { } p
                ? $"{char.ToUpperInvariant(theory[0])}{theory[1..]} puts the epidemic threshold at a {terms.P} of "
                    + $"p = {p:G4}, which is λ = 1."
                : $"No {terms.P} p reaches {theory}'s epidemic threshold.",
            Sir(run) ?? Sis(run),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string Point(RunRecord run, PointRecord point) =>
        run.HasLambda
            ? $"{Brief(run, point)} ({(run.Parameters.Continuous ? "rate " : "")}p = {point.P:G4})"
            : Brief(run, point);

    public static string Brief(RunRecord run, PointRecord point) =>
        run.HasLambda ? $"λ = {point.Lambda:G4}" : $"p = {point.P:G4}";

    public static string Ranking(RunRecord run, PointRecord point) =>
        point.RankedFrom switch
        {
            null => "ranked by degree, since no theory has values here",
            "simulation" => $"ranked by {Names.Measure(point.RankedBy, Terms.Of(run))}",
            var theory => $"ranked by {Names.Measure(point.RankedBy, Terms.Of(run))}, from the {theory} theory",
        };

    private static string Sis(RunRecord run)
    {
        var cutOff = Wording.Count(run.Parameters.MaxSteps, Terms.Of(run).TimeUnit);
        return "b is the chance that an SIS outbreak (avalanche) dies out"
            + (run.Parameters.Runs is null ? "." : $" within {cutOff}; otherwise it is endemic.")
            + " Size counts infections, the first and repeated ones included.";
    }
}
