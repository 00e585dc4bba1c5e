using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Comparing;

/// <summary>What is said of two runs at one pair of points.</summary>
internal sealed class FolderVerdict(RunNames names, ComparedPoint point)
{
    private readonly ScoreRow row = point.Scores[0];

    /// <summary>The nodes that are in the top of one run alone.</summary>
    private readonly List<Leader> movers =
        [.. point.Leaders.Where(leader => Math.Max(leader.Rank, leader.OtherRank) > point.Top)];

    private bool HasNoise => point.Run.IsSimulated || point.Other!.IsSimulated;

    /// <summary>The answer for a sweep, whose points each get their own further down.</summary>
    public static string OfMany(RunNames names, IReadOnlyList<ComparedPoint> points)
    {
        var judged = points.Where(point => point.Found(point.Scores[0]) is not null).ToList();
        if (judged is [])
        {
            return "There is nothing to compare: at every value, one of the runs has no results or only ties.";
        }

        double Same(ComparedPoint point) => point.Found(point.Scores[0])!.Value;
        var worst = judged.MinBy(Same)!;
        var range = CompareText.Range(Same(worst), judged.Max(Same));
        var isEven = Same(worst) == judged.Max(Same);
        var real = judged.Count(point => new FolderVerdict(names, point).movers.Any(one => one.BeyondNoise));
        var hasNoise = new FolderVerdict(names, worst).HasNoise;
        return Names.Sentences(
            $"{Names.Capital(range)} of the top {worst.Top:N0} spreaders are the same in {names.One} and "
                + $"{names.Other}, at the {judged.Count:N0} values compared.",
            isEven ? null : $"They are fewest at {worst.Run.Brief}.",
            !hasNoise || Same(worst) == worst.Top ? null
            : real == 0 ? "These runs do not show that any difference is more than sampling noise."
            : $"At {real:N0} of the values the difference is clearly more than sampling noise."
        );
    }

    /// <summary>The answer: how many leaders are the same, whether the rest is noise, and who is first.</summary>
    public string Opening() =>
        point.Found(row) is { } same
            ? Names.Sentences(Shared(same), same < point.TopOf(row) ? Noise() : null, Firsts())
            : "There is nothing to compare: one of the runs has no results here, or all its nodes tie.";

    public IEnumerable<string> Details()
    {
        if (row.KendallTau is not { } tau)
        {
            return [];
        }

        string?[] all =
        [
            Only(names.One, movers.Select(one => (one.Node, one.Rank, one.OtherRank))),
            Only(names.Other, movers.Select(one => (one.Node, one.OtherRank, one.Rank))),
            Loss(),
            Names.Sentences(
                $"Over all {Wording.Nodes(row.Nodes)}, the rank correlation of the two runs is τ = {tau:F3}.",
                Ceiling()
            ),
        ];
        return all.OfType<string>();
    }

    private string Shared(double same)
    {
        var top = point.TopOf(row);
        var where = $"in {names.One} and {names.Other}";
        var ties = CompareText.IsWhole(same) ? "" : ", counting tied nodes in part";
        return (top, same) switch
        {
            (1, 1) => $"The top spreader is the same {where}.",
            (1, 0) => $"The top spreader is not the same {where}.",
            _ when same == top => $"The top {top:N0} spreaders are the same nodes {where}.",
            _ => $"{Names.Capital(CompareText.Count(same))} of the top {top:N0} spreaders "
                + $"{(same == 1 ? "is" : "are")} the same {where}{ties}.",
        };
    }

    private string? Noise()
    {
        var clear = movers.Count(leader => leader.BeyondNoise);
        return !HasNoise ? null
            : !point.IsNoiseKnown
                ? $"Whether the difference is real cannot be told with fewer than {GuardedMargins.FewestOutbreaks} "
                    + "outbreaks a node. Give both runs more --runs."
            : clear == 0 ? "These runs do not show that the difference is more than sampling noise; longer ones might."
            : $"The rankings really differ: of the {movers.Count:N0} nodes that are in only one top, {clear:N0} "
                + $"{(clear == 1 ? "moves" : "move")} further than sampling noise explains.";
    }

    private string? Firsts()
    {
        var here = First(leader => leader.Rank, leader => leader.Value);
        var there = First(leader => leader.OtherRank, leader => leader.OtherValue);
        if (here is null || there is null)
        {
            return null;
        }

        var couldBeNoise = HasNoise && !here.BeyondNoise && !there.BeyondNoise;
        return here == there
            ? $"{Names.Capital(Names.Node(here.Node))} comes first in both."
            : $"{Names.Capital(Names.Node(here.Node))} comes first in {names.One} and {Names.Ordinal(here.OtherRank)} "
                + $"in {names.Other}, where {Names.Node(there.Node)} comes first"
                + (couldBeNoise ? ", though that change is not clear of the noise." : ".");
    }

    /// <summary>Null if the first place has no value or is a tie, since it then went by degree or label.</summary>
    private Leader? First(Func<Leader, int> rank, Func<Leader, double?> value) =>
        point.Leaders.OrderBy(rank).ToList() is [var first, .. var rest]
        && value(first) is not null
        && !rest.Exists(next => value(next) == value(first))
            ? first
            : null;

    private string? Loss()
    {
        if (row is not { Imprecision: { } here, ReverseImprecision: { } there } || here + there == 0)
        {
            return null;
        }

        return $"By the results of {names.One}, the top {point.TopOf(row):N0} of {names.Other} have "
            + $"{Numbers.Percent(here)} less influence than its own. The other way round it is "
            + $"{Numbers.Percent(there)} less."
            + (HasNoise ? " Noise tends to add to both figures, since it favours a run's own top." : "");
    }

    private string? Ceiling()
    {
        (string Name, Side Side)[] sides = [(names.One, point.Run), (names.Other, point.Other!)];
        string[] known = [.. sides.Where(one => one.Side.BestKendallTau is not null)
            .Select(one => $"{one.Side.BestKendallTau:F2} with {one.Name}")];
        string[] unknown = [.. sides.Where(one => one.Side is { BestKendallTau: null, IsSimulated: true })
            .Select(one => one.Name)];
        return Names.Sentences(
            known is [] ? null : $"By a cautious estimate, noise holds even the true order to {Names.List(known)}.",
            unknown is [] ? null : CompareText.UnknownCeiling(Names.List(unknown))
        );
    }

    private string? Only(string name, IEnumerable<(string Node, int Here, int There)> nodes)
    {
        var only =
            from one in nodes
            where one.Here <= point.Top
            orderby one.Here
            select $"{Names.Label(one.Node)} ({Names.Ordinal(one.Here)} against {Names.Ordinal(one.There)})";
        return only.Any() ? $"Only in the top of {name}: {CompareText.Some([.. only])}." : null;
    }
}
