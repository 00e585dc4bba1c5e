using Spreaders.Client.Words;

namespace Spreaders.Client.Comparing;

/// <summary>What is said of a user's scores at one point of a run.</summary>
internal sealed class TableVerdict(RunNames names, ComparedPoint point)
{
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
            Finds("table", row => Yours(points[0], row), top) ?? "None of your scores can be judged against this run.",
            Finds("centrality", BuiltIn, ""),
            points[0].Run.IsSimulated ? "Sampling noise can change each count, as the details below say." : null
        );
    }

    /// <summary>The answer: how much of the top the user's best score finds, beside the built-in ones.</summary>
    public string Opening()
    {
        if (Best("table") is not { } yours)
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
        var isPartial = yours.Nodes < point.Scores.Max(row => row.Nodes);
        return Names.Sentences(
            $"{Yours(point, yours)} {finds}{(isPartial ? $" among the {yours.Nodes:N0} nodes that it scores" : "")}"
                + $"{(CompareText.IsWhole(found) ? "" : ", counting tied nodes in part")}.",
            Best("centrality") is { } rival
                ? $"{BuiltIn(rival)} finds {CompareText.Count(point.Found(rival)!.Value)}."
                : null,
            Noise()
        );
    }

    public IEnumerable<string> Details()
    {
        if (Best("table") is { Imprecision: > 0 and var loss } yours)
        {
            yield return $"The top {point.TopOf(yours):N0} by '{Names.Label(yours.Score)}' have "
                + $"{Numbers.Percent(loss)} less influence than the run's own."
                + (point.Run.IsSimulated ? " Noise tends to add to that, since it favours the run's own top." : "");
        }

        if (point.Run.IsSimulated)
        {
            yield return point.Run.BestKendallTau is { } best
                ? $"Given the noise in this run, even the true order would reach about τ = {best:F2}."
                : CompareText.UnknownCeiling(names.One);
        }
    }

    private static string Yours(ComparedPoint point, ScoreRow row) =>
        point.Scores.Count(one => one.Source == "table") is > 1 and var scores
            ? $"Of your {scores:N0} scores, '{Names.Label(row.Score)}' comes closest. It"
            : $"Your score '{Names.Label(row.Score)}'";

    private static string BuiltIn(ScoreRow row) => $"The closest built-in centrality, \"{row.Score}\",";

    private ScoreRow? Best(string source) =>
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
