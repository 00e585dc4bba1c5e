using Spreaders.Client.Pages;
using Spreaders.Client.Words;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Theories;
using static Spreaders.Client.Pages.PlotlyText;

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
        var curves =
            from line in yours.Zip(Yours).Concat(builtIn.Select(one => (First: one, Second: LookOf(one.Row))))
            select Curve(Plain(CompareText.Name(line.First.Row)), line.Second, line.First.Curve, at => at.Imprecision);
        var lost = new Axis("share of influence lost; 0 is perfect");
        yield return new("What is lost by choosing a score's top", Top, lost, [.. curves])
        {
            Caption = $"Your scores (at most {MostScores}), and the centrality and the theory with the highest τ.",
        };
        foreach (var (one, look) in yours.Zip(Yours))
        {
            var name = Names.Label(one.Row.Score);
            var axis = new Axis(Plain(name), MayBeLog: !one.Scores.Any(score => score <= 0));
            yield return Cloud($"Influence against {name}", point, "", axis, node => one.Scores[node], look);
        }
    }

    public static IEnumerable<Plot> OfFolders(Ranked one, Ranked other, Judgement[] curve)
    {
        double Score(int node) => other.Yardstick.Influence(node) ?? double.NaN;
        var brief = RunNames.Brief(one.Folder, other.Folder);
        var x = AxisOf(other, $" in {brief.Other}");
        var where = $" in {brief.One}";
        yield return Cloud("Influence in the two runs", one, where, x, Score, Yours[0]);
        var names = RunNames.Of(one.Folder, other.Folder);
        var overlap = Curve("nodes in both tops", Yours[0], curve, at => at.TopOverlap);
        var imprecision = Curve("influence lost", Yours[1], curve, at => at.Imprecision);
        yield return new("How far the tops agree", Top, new Axis("share"), [overlap, imprecision])
        {
            Caption = $"Influence lost is by the results of {names.One}, on choosing the top of {names.Other}.",
        };
    }

    public static BarPlot Bars(ComparedPoint point)
    {
        var bars = CompareText.BestFirst(point)
            .Select(row => (CompareText.Name(row), LookOf(row), row.KendallTau, row.TopOverlap))
            .Prepend(("noise limit", MarkerStyle.Simulation, point.Run.BestKendallTau, null))
            .Where(bar => bar.KendallTau is not null);
        var found = $"share of top {point.Top:N0} found";
        return new("What predicts the ranking", "rank correlation τ", found, [.. bars])
        {
            Caption = "Your scores are purple, centralities grey, and theories in other colours. The noise limit is "
                + "about what the true order would reach against this run.",
        };
    }

    private static MarkerStyle LookOf(ScoreRow row) =>
        row.Source switch
        {
            "table" => Yours[0],
            "theory" => MarkerStyle.Of(TheoryNames.Parse(row.Score)),
            _ => MarkerStyle.Neutral,
        };

    private static Axis AxisOf(Ranked point, string where) =>
        new(Plain(point.Measure.Header + where), MayBeLog: !point.Measure.IsProbability);

    private static Series Curve(string name, MarkerStyle look, Judgement[] curve, Func<Judgement, double?> value) =>
        new(name, look, Marks.Joined, [.. curve.Select(at => new Datum(at.Top, value(at) ?? double.NaN))]);

    private static Plot Cloud(string title, Ranked y, string where, Axis x, Func<int, double> score, MarkerStyle look)
    {
        double Influence(int node) => y.Yardstick.Influence(node) ?? double.NaN;
        var nodes = Enumerable.Range(0, y.Labels.Length);
        var stride = (y.Labels.Length + Others - 1) / Others;
        var dots = nodes.OrderBy(node => y.Rows[node])
            .Where((_, place) => place < Leaders || place % stride == 0)
            .Union(nodes.OrderByDescending(score).Take(Leaders))
            .Select(node => new Datum(score(node), Influence(node), Text: Names.Node(y.Labels[node])));
        var sample = $"The first {Leaders} nodes by either axis, and one in {stride} of the rest.";
        return new(title, x, AxisOf(y, where), [new("", look, Marks.Cloud, [.. dots]) { InLegend = false }])
        {
            Caption = stride > 1 ? sample : "One dot a node.",
        };
    }
}
