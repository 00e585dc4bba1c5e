using System.Globalization;
using Spreaders.Client.Words;
using Spreaders.Core;

namespace Spreaders.Client.Comparing;

/// <summary>What the terminal and the page say of a comparison.</summary>
internal static class CompareText
{
    public const string Key =
        "τ is Kendall's τ-b over all nodes. Overlap is the share of the top that is found. Imprecision is the share "
        + "of the top's influence that is lost by choosing the other ranking's top. A dash means no values, or all tied.";

    private const int MostNamed = 10;

    public static string Title(CompareRecord record) => $"{record.Other} against {record.Folder}";

    public static string Of(Doubt doubt) =>
        doubt.Items.Count == 0 ? $"{doubt.Message}."
        : doubt.Items.Count <= MostNamed ? $"{doubt.Message}: {Some(doubt.Items)}."
        : $"{doubt.Message}: {Some(doubt.Items)}; {CompareFiles.Json} names all.";

    public static Doubt[] Unsimulated(SavedRun run) =>
        run.Record.Parameters.Runs is null
            ? [new("no_simulation", $"{run.Path} holds no simulation, so its ranking is only a theory's", [])]
            : [];

    public static string Describe(SavedRun run) =>
        $"{run.Path} is {run.Record.Parameters.Model.ToString().ToUpperInvariant()} on {Headings.Network(run.Record)}. "
        + Terms.Of(run.Record).Rules;

    public static string[] Heading(CompareRecord record, ComparedPoint point) =>
        point.Other is { } other
            ? [$"{record.Folder}: {point.Run.Heading}", $"{record.Other}: {other.Heading}"]
            : [point.Run.Heading];

    public static IEnumerable<string> Findings(CompareRecord record, ComparedPoint point)
    {
        if (point.Other is null)
        {
            return point.Run.BestKendallTau is { } best
                ? [$"The best τ that this run's noise allows is about {best:F2}, a cautious estimate from its errors."]
                : Unknown(record.Folder, point.Run);
        }

        var row = point.Scores[0];
        if (row.KendallTau is null)
        {
            return ["There is nothing to compare: one of the two has no values here, or all its nodes tie."];
        }

        string[] ceilings = [.. Ceiling(record.Folder, point.Run), .. Ceiling(record.Other, point.Other)];
        return
        [
            $"Kendall's τ-b is {Three(row.KendallTau)} over {Wording.Nodes(row.Nodes)}, and the overlap of the top "
                + $"{point.Top:N0} is {Three(row.TopOverlap)}.",
            .. ceilings.Length > 0
                ? [$"The best τ that noise allows is about {Names.List(ceilings)}."]
                : Array.Empty<string>(),
            .. Unknown(record.Folder, point.Run),
            .. Unknown(record.Other, point.Other),
            $"The imprecision of {record.Other}'s top in {record.Folder} is {Three(row.Imprecision)}, "
                + $"and the reverse {Three(row.ReverseImprecision)}.",
            .. Only(record.Folder, point.Top, point.Leaders.Select(one => (one.Node, one.Rank, one.OtherRank))),
            .. Only(record.Other, point.Top, point.Leaders.Select(one => (one.Node, one.OtherRank, one.Rank))),
        ];
    }

    /// <summary>The scores from best to worst or, for two folders, the leaders. The first column is text.</summary>
    public static (string[] Header, IEnumerable<string[]> Rows) Table(CompareRecord record, ComparedPoint point) =>
        point.Other is { } other
            ? (
                [
                    "node",
                    $"rank in {Short(record.Folder)}",
                    $"in {Short(record.Other)}",
                    $"{Names.Symbol(point.Run.RankedBy)} in {Short(record.Folder)}",
                    $"{Names.Symbol(other.RankedBy)} in {Short(record.Other)}",
                ],
                point.Leaders.Select<Leader, string[]>(one =>
                    [
                        Names.Label(one.Node),
                        $"{one.Rank}",
                        $"{one.OtherRank}",
                        Numbers.Number(one.Value),
                        Numbers.Number(one.OtherValue),
                    ]
                )
            )
            : (
                ["score", "τ", $"overlap of top {point.Top:N0}", "imprecision", "nodes"],
                BestFirst(point)
                    .Select<ScoreRow, string[]>(row =>
                        [
                            Name(row),
                            Three(row.KendallTau),
                            Three(row.TopOverlap),
                            Three(row.Imprecision),
                            $"{row.Nodes:N0}",
                        ]
                    )
            );

    public static IEnumerable<ScoreRow> BestFirst(ComparedPoint point) =>
        point.Scores.OrderByDescending(row => row.KendallTau);

    public static string Name(ScoreRow row) => row.Source == "table" ? $"{Names.Label(row.Score)} (yours)" : row.Score;

    /// <summary>The end of a folder's path, which is what tells two apart.</summary>
    public static string Short(string path) => path.Length > 20 ? $"…{path[^19..]}" : path;

    private static string Three(double? value) => value?.ToString("F3", CultureInfo.InvariantCulture) ?? "–";

    private static string[] Ceiling(string folder, Side side) =>
        side.BestKendallTau is { } best ? [$"{best:F2} in {folder}"] : [];

    private static string[] Unknown(string folder, Side side) =>
        side is { BestKendallTau: null, RankedFrom: "simulation" }
            ? [$"The errors in {folder} are too rough to give the best τ. Compare it with a run of another --seed."]
            : [];

    private static string[] Only(string folder, int top, IEnumerable<(string Node, int Here, int There)> leaders) =>
        leaders
            .Where(one => one.There > top)
            .OrderBy(one => one.Here)
            .Select(one => $"{Names.Label(one.Node)} ({Names.Ordinal(one.Here)} against {Names.Ordinal(one.There)})")
            .ToList()
            is [_, ..] only
            ? [$"In the top of {folder} only: {Some(only)}."]
            : [];

    private static string Some(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(MostNamed).Select(item => Names.Shorten(item, 100)))
        + (items.Count > MostNamed ? $" and {items.Count - MostNamed:N0} more" : "");
}
