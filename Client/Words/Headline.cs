using Spreaders.Client.Results;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>The answer for one p: who leads, by how much, how sure that is, and who ties.</summary>
internal sealed class Headline(RunRecord run, PointRecord point)
{
    private const int MostNamed = 4;

    private readonly LeaderPlaces podium = new(run, point);

    private LeaderRecord First => point.Top[0];

    public string Text
    {
        get
        {
            if (point.RankedFrom is null)
            {
                return "No theory asked for has values here, so the nodes are in order of degree.";
            }

            var tied = 1 + podium.Places.TakeWhile(place => place == Standing.Tied).Count();
            var sentence =
                podium.Score(First) is null ? Unranked()
                : tied > 1 ? Tie(tied)
                : Alone();
            return podium.IsSimulated
                ? char.ToUpperInvariant(sentence[0]) + sentence[1..]
                : $"By the {point.RankedFrom} theory, which nothing has checked, {sentence}";
        }
    }

    private string Unranked() =>
        $"no outbreak from {Names.Node(First.Node)} died out, so it comes first but has no mean "
        + $"{Names.Symbol(podium.Measure)}; use --rank-by endemic.";

    private string Alone()
    {
        var facts = $"an outbreak that starts there {Does(First)}{Lead(1)}";
        return podium.Places is [Standing.Open, ..]
            ? $"{Names.Node(First.Node)} leads so far: {facts}. These runs cannot rule out that another node is better."
            : $"{Names.Node(First.Node)} is the top spreader{(podium.IsSimulated ? ", with 95% confidence" : "")}: {facts}.";
    }

    private string Tie(int count)
    {
        var named = Math.Min(point.Top.Count, count > MostNamed ? MostNamed - 1 : count);
        List<string> names = [.. point.Top.Take(named).Select(leader => Names.Label(leader.Node))];

        // A tie ends for certain only at a place that is ahead of the next, or with the last node.
        var isEndKnown = count == run.Nodes || podium.Places.ElementAtOrDefault(count - 1) == Standing.Ahead;
        if (count > named)
        {
            names.Add($"{(isEndKnown ? "" : "at least ")}{count - named} more");
        }
        else if (!isEndKnown)
        {
            names.Add("perhaps others");
        }

        var margin = point.Settling is { Tolerance: var tolerance }
            ? $", {(count == 2 ? "within" : "each within")} {Numbers.Exact(tolerance)} of "
                + $"{(count == 2 ? "each other" : "the next")} with 95% confidence"
            : "";
        return $"nodes {Names.List(names)} tie as top spreaders{margin}: "
            + $"an outbreak that starts at {Names.Node(First.Node)} {Does(First)}{(isEndKnown ? Lead(count) : "")}.";
    }

    private string Does(LeaderRecord leader)
    {
        var hasInterval = podium.Measure == point.RankedBy && leader.Low < leader.High;
        var interval = hasInterval ? $" (95% interval {Amount(leader.Low)} to {Amount(leader.High)})" : "";
        var amount = Amount(podium.Score(leader));
        var ifFinite = (leader.Endemic ?? 1 - point.B) >= Endemicity.RealChance / 10 ? " if it dies out" : "";
        return podium.Measure switch
        {
            RankBy.Endemic => $"becomes endemic {amount} of the time{interval}",
            RankBy.Duration => $"lasts {amount} {Terms.Of(run).TimeUnit}s on average{ifFinite}{interval}",
            _ when Terms.Of(run).IsSir => $"reaches {amount} nodes on average{interval}",
            _ => $"totals {amount} infections on average{ifFinite}{interval}",
        };
    }

    private string Lead(int place) =>
        point.Top.ElementAtOrDefault(place) is { } next && podium.Score(next) is { } score
            ? $", against {Amount(score)} for {Names.Node(next.Node)} in {Names.Ordinal(place + 1)} place"
            : "";

    private string Amount(double? value) =>
        podium.Measure == RankBy.Endemic ? Numbers.Chance(value ?? 0) : Numbers.Number(value);
}
