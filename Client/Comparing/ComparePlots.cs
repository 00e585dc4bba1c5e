using Spreaders.Client.Pages;
using Spreaders.Client.Words;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;
using static Spreaders.Client.Pages.PlotlyAttributes;

namespace Spreaders.Client.Comparing;

/// <summary>A score with its result, also for growing sizes of the top.</summary>
internal sealed record JudgedScore(ScoreRow Row, double[] Scores, Judgement[] Curve);

/// <summary>The panels of one p.</summary>
internal static class ComparePlots
{
    /// <summary>These bound the size of the page, and the lines that an eye can tell apart.</summary>
    private const int MostScores = 4;
    private const int Leaders = 200;
    private const int Others = 800;

    private static readonly MarkerStyle[] Yours =
    [
        new("#5b2a86", "circle"),
        new("#56B4E9", "square"),
        new("#a39500", "diamond"),
        new("#b2182b", "triangle-down", 9),
    ];

    private static readonly Axis Top = new("nodes in the top", MayBeLog: true);

    public static IEnumerable<Plot> OfScores(Ranked point, IEnumerable<JudgedScore> judged)
    {
        var bySource = judged
            .Where(one => one.Row.KendallTau is not null)
            .OrderByDescending(one => one.Row.KendallTau)
            .ToLookup(one => one.Row.Source);
        var yours = bySource["table"].Take(MostScores).ToList();
        var builtIn = bySource["centrality"].Take(1).Concat(bySource["theory"].Take(1));
        Series[] curves =
        [
            .. yours
                .Zip(Yours)
                .Concat(builtIn.Select(one => (one, LookOf(one.Row))))
                .Select(line => Curve(Label(line.Item1.Row), line.Item2, line.Item1.Curve, at => at.Imprecision)),
        ];
        yield return new Plot(
            "What is lost by choosing a score's top",
            Top,
            new Axis("imprecision; 0 is perfect"),
            curves
        )
        {
            Caption = $"Your scores (at most {MostScores}), and the centrality and the theory with the highest τ.",
        };
        foreach (var (one, look) in yours.Zip(Yours))
        {
            var axis = new Axis(Plain(Names.Label(one.Row.Score)), MayBeLog: !one.Scores.Any(score => score <= 0));
            yield return Cloud(
                $"Influence against {Names.Label(one.Row.Score)}",
                point,
                "",
                axis,
                node => one.Scores[node],
                look
            );
        }
    }

    public static IEnumerable<Plot> OfFolders(
        Ranked one,
        Ranked other,
        (string One, string Other) names,
        Judgement[] curve
    )
    {
        yield return Cloud(
            "Influence in the two runs",
            one,
            $" in {CompareText.Short(names.One)}",
            AxisOf(other, $" in {CompareText.Short(names.Other)}"),
            node => other.Yardstick.Influence(node) ?? double.NaN,
            Yours[0]
        );
        yield return new Plot(
            "How far the tops agree",
            Top,
            new Axis("share"),
            [
                Curve("overlap", Yours[0], curve, at => at.TopOverlap),
                Curve("imprecision", Yours[1], curve, at => at.Imprecision),
            ]
        )
        {
            Caption =
                $"Imprecision is the share of influence in {names.One} lost by choosing the top of {names.Other}.",
        };
    }

    public static BarPlot Bars(ComparedPoint point) =>
        new(
            "What predicts the ranking",
            "Kendall τ",
            $"overlap of the top {point.Top:N0}",
            [
                .. point.Run.BestKendallTau is { } best
                    ? [("noise limit", MarkerStyle.Simulation, best, null)]
                    : Array.Empty<(string, MarkerStyle, double?, double?)>(),
                .. CompareText
                    .BestFirst(point)
                    .Where(row => row.KendallTau is not null)
                    .Select(row => (CompareText.Name(row), LookOf(row), row.KendallTau, row.TopOverlap)),
            ]
        )
        {
            Caption = "Your scores in purple, centralities in grey, theories in other colours.",
        };

    private static MarkerStyle LookOf(ScoreRow row) =>
        row.Source switch
        {
            "table" => Yours[0],
            "theory" => MarkerStyle.Of(TheoryNames.Parse(row.Score)),
            _ => MarkerStyle.Neutral,
        };

    private static string Label(ScoreRow row) => Plain(CompareText.Name(row));

    private static Axis AxisOf(Ranked point, string where) =>
        new(Plain(Names.Symbol(point.Side.RankedBy) + where), MayBeLog: point.Side.RankedBy != RankBy.Endemic);

    private static Series Curve(string name, MarkerStyle look, Judgement[] curve, Func<Judgement, double?> value) =>
        new(name, look, Marks.Joined, [.. curve.Select(at => new Datum(at.Top, value(at) ?? double.NaN))]);

    private static Plot Cloud(string title, Ranked point, string where, Axis x, Func<int, double> score, MarkerStyle look)
    {
        var all = Enumerable.Range(0, point.Labels.Length).ToArray();
        var byRank = all.OrderBy(node => point.Rows[node]).ToArray();
        var stride = (all.Length + Others - 1) / Others;
        var shown = byRank
            .Where((_, place) => place < Leaders || place % stride == 0)
            .Union(all.OrderByDescending(score).Take(Leaders))
            .Select(node => new Datum(
                score(node),
                point.Yardstick.Influence(node) ?? double.NaN,
                Text: Names.Node(point.Labels[node])
            ));
        return new Plot(
            title,
            x,
            AxisOf(point, where),
            [new Series("", look, Marks.Cloud, [.. shown]) { InLegend = false }]
        )
        {
            Caption =
                stride > 1
                    ? $"The first {Leaders} nodes by either axis, and one in {stride} of the rest."
                    : "One dot a node.",
        };
    }
}
