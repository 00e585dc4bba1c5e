using Spreaders.Client.Results;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>The answer for one p: who leads, by how much, how sure that is, and who ties.</summary>
internal sealed class Headline(RunRecord run, PointRecord point)
{
    /// <summary>Of a larger tie, the last nodes are only counted.</summary>
    private const int MostNamed = 4;

    /// <summary>From this chance of becoming endemic on, a mean is said to be of the outbreaks that die out.</summary>
    private const double NotableChance = Endemicity.RealChance / 10;

    private readonly LeaderPlaces leaders = new(run, point);

    private LeaderRecord First => point.Top[0];

    private Measure Ranking => run.MeasureOf(leaders.Measure);

    public string Text =>
        point.RankedFrom is null ? "No theory asked for has values here, so the nodes are in order of degree."
        : run.IsSimulated ? Names.Capital(Sentence())
        : $"By the {point.RankedFrom} theory, which nothing has checked, {Sentence()}";

    private string Sentence()
    {
        var tied = 1 + leaders.Places.TakeWhile(place => place == Standing.Tied).Count();
        return leaders.Score(First) is null ? Unranked()
            : tied > 1 ? Tie(tied)
            : Alone();
    }

    private string Unranked() =>
        $"no outbreak from {Names.Node(First.Node)} died out, so it comes first but has no mean "
        + $"{Ranking.Symbol}; use --rank-by endemic.";

    private string Alone()
    {
        var facts = $"an outbreak that starts there {Does(First)}{Lead(1)}";
        var confidence = run.IsSimulated ? ", with 95% confidence" : "";
        return leaders.Places is [Standing.Open, ..]
            ? $"{Names.Node(First.Node)} leads so far: {facts}. These runs cannot rule out that another node is better."
            : $"{Names.Node(First.Node)} is the top spreader{confidence}: {facts}.";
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

        var within = Numbers.Exact(point.Settling?.Tolerance ?? 0);
        var margin =
            !run.IsSimulated ? ""
            : count == 2 ? $", within {within} of each other with 95% confidence"
            : $", each within {within} of the next with 95% confidence";
        return $"nodes {Names.List(names)} tie as top spreaders{margin}: "
            + $"an outbreak that starts at {Names.Node(First.Node)} {Does(First)}{(isEndKnown ? Lead(count) : "")}.";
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
