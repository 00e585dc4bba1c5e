using Spreaders.Client.Results;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>The answer for one p: who leads, by how much, how sure that is, and who ties.</summary>
/// <remarks>It claims what <see cref="Standing"/> defines, and no confidence for an earlier release's test.</remarks>
internal sealed class Headline(RunRecord run, PointRecord point)
{
    /// <summary>Of a larger tie, the last nodes are only counted.</summary>
    private const int MostNamed = 4;

    /// <summary>From this chance of becoming endemic on, a mean is said to be of the outbreaks that die out.</summary>
    private const double NotableChance = Endemicity.RealChance / 10;

    private const string LooserTest = "This folder keeps the looser test of an earlier release";

    private readonly LeaderPlaces leaders = new(run, point);

    private LeaderRecord First => point.Top[0];

    private Measure Ranking => run.MeasureOf(leaders.Measure);

    private bool HasLooserTest => run.IsSimulated && ReleaseRules.Of(run.KernelVersion).TestsNextPlaceOnly;

    public string Text =>
        point.RankedFrom is null ? "None of the chosen theories gives values here, so the nodes are listed by degree."
        : run.IsSimulated ? Names.Capital(Sentence())
        : $"By {Names.Theory(point.RankedFrom)}, which no simulation has checked, {Sentence()}";

    private string Sentence()
    {
        var tied = 1 + leaders.Places.TakeWhile(place => place == Standing.Tied).Count();
        return leaders.Score(First) is null ? Unranked()
            : tied > 1 ? Tie(tied)
            : Alone();
    }

    private string Unranked() =>
        $"no top spreader by {Ranking.Symbol} can be named: it is measured on outbreaks that die out, and none from "
        + $"{Names.Node(First.Node)} did. Use --rank-by endemic.";

    private string Alone()
    {
        var node = Names.Node(First.Node);
        var facts = $"an outbreak that starts there {Does(First)}{Lead(1)}";
        var isOpen = leaders.Places is [Standing.Open, ..];
        return isOpen ? $"{node} leads so far: {facts}. These runs cannot rule out that another node is better."
            : HasLooserTest ? $"{node} comes first: {facts}. {LooserTest}, so another node may be slightly better."
            : $"{node} is the top spreader{(run.IsSimulated ? ", with 95% confidence" : "")}: {facts}.";
    }

    private string Tie(int count)
    {
        var named = Math.Min(point.Top.Count, count > MostNamed ? MostNamed - 1 : count);
        List<string> names = [.. point.Top.Take(named).Select(leader => Names.Label(leader.Node))];

        // A tie ends for certain only at a place that is ahead of the next, or with the last node.
        var isEndKnown = count == run.Nodes || leaders.Places.ElementAtOrDefault(count - 1) == Standing.Ahead;
        if (count > named)
        {
            names.Add($"{(isEndKnown ? "" : "at least ")}{count - named} more");
        }
        else if (!isEndKnown)
        {
            names.Add("perhaps others");
        }

        var lead = isEndKnown ? Lead(count) : "";
        var facts = $"an outbreak that starts at {Names.Node(First.Node)} {Does(First)}{lead}";
        return Names.Sentences($"nodes {Names.List(names)} tie for first place: {facts}.", HowClose(count));
    }

    /// <summary>Only neighbours were compared, so the ends of a long tie may be further apart.</summary>
    private string? HowClose(int count)
    {
        if (point.Settling is not { } settling)
        {
            return null;
        }

        var leastValue = point.Top.Take(count - 1).Min(leader => leader.Value);
        var within = RankText.Tolerance(settling.Tolerance, leaders.Measure == RankBy.Endemic ? leastValue : null);
        var close =
            count == 2 ? $"the first two are within {within} of each other" : $"each is within {within} of the next";
        return HasLooserTest
            ? $"{LooserTest}, by which {close}."
            : $"With 95% confidence {close}, and no node beats {Names.Node(First.Node)} by more than that.";
    }

    private string Does(LeaderRecord leader)
    {
        var hasInterval = leaders.Measure == point.RankedBy && leader.Low < leader.High;
        var interval = hasInterval ? $" (95% interval {Amount(leader.Low)} to {Amount(leader.High)})" : "";
        var amount = Amount(leaders.Score(leader));
        var ifFinite = (leader[Measure.Extinction] ?? 1 - point.B) >= NotableChance ? " if it dies out" : "";
        var unit = Ranking.Unit?.Invoke(Terms.Of(run).Time).Name;
        return $"{Ranking.Verb} {amount} {(unit is null ? "of the time" : $"{unit} on average{ifFinite}")}{interval}";
    }

    private string Lead(int place) =>
        point.Top.ElementAtOrDefault(place) is { } next && leaders.Score(next) is { } score
            ? $", against {Amount(score)} for {Names.Node(next.Node)} in {Names.Ordinal(place + 1)} place"
            : "";

    private string Amount(double? value) => Ranking.IsProbability ? Numbers.Chance(value ?? 0) : Numbers.Number(value);
}
