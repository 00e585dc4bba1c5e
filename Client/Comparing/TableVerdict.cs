using Spreaders.Client.Words;

namespace Spreaders.Client.Comparing;

/// <summary>What is said of a user's scores at one point of a run.</summary>
internal sealed class TableVerdict(RunNames names, ComparedPoint point)
{
    /// <summary>Below this τ, a score is more likely upside down than unrelated to influence.</summary>
    private const double ReversedTau = -0.3;

    /// <summary>The answer for a sweep, whose points each get their own further down.</summary>
    public static string OfMany(IReadOnlyList<ComparedPoint> points)
    {
        string? Finds(string source, Func<ScoreRow, string> subject, string what)
        {
            var best = points
                .SelectMany(point => point.Scores.Select(row => (Row: row, Found: point.Found(row))))
                .Where(one => one.Row.Source == source && one.Found is not null)
                .GroupBy(one => one.Row.Score)
                .MaxBy(score => score.Sum(one => one.Found));
            return best?.Select(one => one.Found!.Value).ToList() is { } counts
                ? $"{subject(best.First().Row)} finds {CompareText.Range(counts.Min(), counts.Max())}{what}."
                : null;
        }

        var top = $" of the top {points[0].Top:N0} spreaders, at the {points.Count:N0} values of this run";
        return Names.Sentences(
            Scope(points[0]),
            Finds("table", row => Yours(points[0], row), top) ?? "None of your scores can be judged against this run.",
            Reversed(points[0]),
            Finds("centrality", BuiltIn, ""),
            points[0].Run.IsSimulated ? "Sampling noise can change each count, as the details below say." : null
        );
    }

    /// <summary>The answer: how much of the top the user's best score finds, beside the built-in ones.</summary>
    public string Opening()
    {
        if (Best(point, "table") is not { } yours)
        {
            return "Your scores cannot be judged here: they all tie, or the run has no results or only ties.";
        }

        var top = point.TopOf(yours);
        var found = point.Found(yours)!.Value;
        var finds = (top, found) switch
        {
            (1, 1) => "finds the top spreader",
            (1, 0) => "misses the top spreader",
            _ when found == top => $"finds all of the top {top:N0} spreaders",
            _ => $"finds {CompareText.Count(found)} of the top {top:N0} spreaders",
        };
        return Names.Sentences(
            Scope(point),
            $"{Yours(point, yours)} {finds}{(CompareText.IsWhole(found) ? "" : ", counting tied nodes in part")}.",
            Reversed(point),
            Best(point, "centrality") is { } rival
                ? $"{BuiltIn(rival)} finds {CompareText.Count(point.Found(rival)!.Value)}."
                : null,
            Noise()
        );
    }

    public IEnumerable<string> Details()
    {
        if (Best(point, "table") is { Imprecision: > 0 and var loss } yours)
        {
            yield return $"The top {point.TopOf(yours):N0} by '{Names.Label(yours.Score)}' have "
                + $"{Numbers.Percent(loss)} less influence than the run's own."
                + (point.Run.IsSimulated ? " Noise tends to add to that, since it favours the run's own top." : "");
        }

        if (point.Run.IsSimulated)
        {
            yield return point.Run.BestKendallTau is { } best
                ? $"Noise in this run would hold even the true order to about τ = {best:F2}, by a cautious estimate."
                : CompareText.UnknownCeiling(names.One);
        }
    }

    private static string Yours(ComparedPoint point, ScoreRow row) =>
        point.Scores.Count(one => one.Source == "table") is > 1 and var scores
            ? $"Of your {scores:N0} scores, '{Names.Label(row.Score)}' comes closest. It"
            : $"Your score '{Names.Label(row.Score)}'";

    private static string BuiltIn(ScoreRow row) => $"The best built-in centrality, \"{row.Score}\",";

    /// <summary>A top among a few scored nodes is not the network's, so that is said before any count.</summary>
    private static string? Scope(ComparedPoint point) =>
        Best(point, "table") is { } yours && yours.Nodes < point.Run.Nodes
            ? $"Only {yours.Nodes:N0} of the {point.Run.Nodes:N0} nodes can be compared, so this is about those alone."
            : null;

    private static string? Reversed(ComparedPoint point) =>
        Best(point, "table") is { KendallTau: < ReversedTau }
            ? "Its order is largely the reverse of the run's. Higher scores count as more influential, so if 1 is "
                + "best, as in a rank, give the negative."
            : null;

    private static ScoreRow? Best(ComparedPoint point, string source) =>
        CompareText.BestFirst(point).FirstOrDefault(row => row.Source == source && row.TopOverlap is not null);

    private string? Noise() =>
        point.ClearlyInTop switch
        {
            _ when !point.Run.IsSimulated => null,
            var clear when clear >= point.Top => "The run's top stands clear of its sampling noise.",
            var clear => $"Sampling noise leaves {point.Top - clear:N0} of the {point.Top:N0} places in doubt, so a "
                + "gap of up to that many between two scores may be chance.",
        };
}
