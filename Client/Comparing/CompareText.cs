using Spreaders.Client.Words;
using Spreaders.Core;

namespace Spreaders.Client.Comparing;

/// <summary>What the terminal and the page say of a comparison.</summary>
internal static class CompareText
{
    public const string Key =
        "τ is Kendall's τ-b over all nodes. Overlap is the share of the top that is found. Imprecision is the share "
        + "of the top's influence that is lost by choosing the other ranking's top. "
        + "A dash means no values, or all tied.";

    /// <summary>These keep a list of nodes, and a header that names a folder, short.</summary>
    private const int MostNamed = 10;
    private const int ItemLength = 100;
    private const int PathLength = 20;

    public static string Title(CompareRecord record) => $"{record.Other} against {record.Folder}";

    public static string Of(Doubt doubt) =>
        doubt.Items.Count == 0 ? $"{doubt.Message}."
        : doubt.Items.Count <= MostNamed ? $"{doubt.Message}: {Some(doubt.Items)}."
        : $"{doubt.Message}: {Some(doubt.Items)}; {CompareFiles.Json} names all.";

    public static Doubt[] Unsimulated(SavedRun run) =>
        run.Record.IsSimulated
            ? []
            : [new("no_simulation", $"{run.Path} holds no simulation, so its ranking is only a theory's", [])];

    public static string Describe(SavedRun run)
    {
        var model = run.Record.Parameters.Model.ToString().ToUpperInvariant();
        return $"{run.Path} is {model} on {Headings.Network(run.Record)}. {Terms.Of(run.Record).Rules}".Trim();
    }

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
            .. ceilings is [] ? [] : new[] { $"The best τ that noise allows is about {Names.List(ceilings)}." },
            .. Unknown(record.Folder, point.Run),
            .. Unknown(record.Other, point.Other),
            $"The imprecision of {record.Other}'s top in {record.Folder} is {Three(row.Imprecision)}, "
                + $"and the reverse {Three(row.ReverseImprecision)}.",
            .. Only(record.Folder, point.Top, point.Leaders.Select(one => (one.Node, one.Rank, one.OtherRank))),
            .. Only(record.Other, point.Top, point.Leaders.Select(one => (one.Node, one.OtherRank, one.Rank))),
        ];
    }

    /// <summary>The scores from best to worst or, for two folders, the leaders. The first column is text.</summary>
    public static TextTable Table(CompareRecord record, ComparedPoint point)
    {
        if (point.Other is { } other)
        {
            var leaders = point.Leaders;
            var here = $"in {Short(record.Folder)}";
            var there = $"in {Short(record.Other)}";
            return new TextTable(leaders.Count)
                .Add("node", row => Names.Label(leaders[row].Node))
                .Add($"rank {here}", row => $"{leaders[row].Rank}")
                .Add(there, row => $"{leaders[row].OtherRank}")
                .Add($"{Names.Symbol(point.Run.RankedBy)} {here}", row => Numbers.Number(leaders[row].Value))
                .Add($"{Names.Symbol(other.RankedBy)} {there}", row => Numbers.Number(leaders[row].OtherValue));
        }

        var scores = BestFirst(point).ToList();
        return new TextTable(scores.Count)
            .Add("score", row => Name(scores[row]))
            .Add("τ", row => Three(scores[row].KendallTau))
            .Add($"overlap of top {point.Top:N0}", row => Three(scores[row].TopOverlap))
            .Add("imprecision", row => Three(scores[row].Imprecision))
            .Add("nodes", row => $"{scores[row].Nodes:N0}");
    }

    public static IEnumerable<ScoreRow> BestFirst(ComparedPoint point) =>
        point.Scores.OrderByDescending(row => row.KendallTau);

    public static string Name(ScoreRow row) => row.Source == "table" ? $"{Names.Label(row.Score)} (yours)" : row.Score;

    /// <summary>The end of a folder's path, which is what tells two apart.</summary>
    public static string Short(string path) => path.Length > PathLength ? $"…{path[^(PathLength - 1)..]}" : path;

    private static string Three(double? value) => value is null ? "–" : $"{value:F3}";

    private static string[] Ceiling(string folder, Side side) =>
        side.BestKendallTau is { } best ? [$"{best:F2} in {folder}"] : [];

    private static string[] Unknown(string folder, Side side) =>
        side is { BestKendallTau: null, RankedFrom: "simulation" }
            ? [$"The errors in {folder} are too rough to give the best τ. Compare it with a run of another --seed."]
            : [];

    private static string[] Only(string folder, int top, IEnumerable<(string Node, int Here, int There)> leaders)
    {
        var only =
            from one in leaders
            where one.There > top
            orderby one.Here
            select $"{Names.Label(one.Node)} ({Names.Ordinal(one.Here)} against {Names.Ordinal(one.There)})";
        return only.Any() ? [$"In the top of {folder} only: {Some([.. only])}."] : [];
    }

    private static string Some(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(MostNamed).Select(item => Names.Shorten(item, ItemLength)))
        + (items.Count > MostNamed ? $" and {items.Count - MostNamed:N0} more" : "");
}
