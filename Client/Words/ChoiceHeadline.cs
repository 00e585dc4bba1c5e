using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Choosing;
using static Spreaders.Client.Words.EstimateText;

namespace Spreaders.Client.Words;

/// <summary>The answer at one p: what the set achieves, and how that compares with the best rule.</summary>
internal sealed class ChoiceHeadline(ChoiceCase at)
{
    private const string Infection = "infection";

    private readonly SetRecord reference = at.Reference;
    private readonly GoalWords words = at.Words;

    public string Text =>
        Names.Sentences($"{words.Doing} {Subject} {Effect}{Comparison}", AgreeingRules(), RandomDraw(), OwnSet());

    /// <summary>The usual rules that pick the very nodes of the chosen set.</summary>
    private List<SetRecord> Agreeing => [.. at.UsualRules.Where(reference.HasSameNodesAs)];

    private string SameNodes => at.Size == 1 ? "the same node" : "the same nodes";

    private bool ComparesRules => at.Point.Chosen is not null && !at.HadNoChoice && !at.NothingSpreads;

    private string Subject =>
        (reference.File, at.Size) switch
        {
            (not null, 1) => $"the one node of {SetText.Quoted(reference)}",
            (not null, _) => $"the {Wording.Nodes(at.Size)} of {SetText.Quoted(reference)}",
            (_, 1) => Names.Node(reference.Nodes[0]),
            _ when at.Size == at.Choice.Nodes => $"all {Wording.Nodes(at.Size)}",
            _ when at.HadNoChoice => $"all {Wording.Nodes(at.Size)} that may be chosen",
            _ => $"these {Wording.Nodes(at.Size)}",
        };

    private string Effect
    {
        get
        {
            var nobody = at.Point.Nobody;
            var interval = Interval(reference.Infections);
            var after = Mean(reference.Infections) + interval;
            var before = MeanBeside(nobody.Infections, reference.Infections);
            var counts = at.Goal == Goal.Watch ? $"undetected {Infection}" : Infection;
            return (at.Goal, nobody.Standing) switch
            {
                (Goal.Spread, _) => $"gives an outbreak of {Count(reference.Infections, Infection)}{interval}",
                (Goal.Protect, SetStanding.Worse) => $"cuts an outbreak from {Count(before, Infection)} to {after}",
                (Goal.Watch, SetStanding.Worse) =>
                    $"cuts an outbreak's undetected infections from {before} to {after}",
                _ => $"{NoGain(nobody.Standing)}: an outbreak has {Count(reference.Infections, counts)}{interval}, "
                    + $"against {Mean(nobody.Infections)} with {words.Nobody}",
            };
        }
    }

    /// <summary>Ends the first sentence, and may add a second.</summary>
    private string Comparison
    {
        get
        {
            if (at.NothingSpreads || at.Challenger is not { } other || Agreeing.Contains(other))
            {
                return ".";
            }

            var role = at.Point.Chosen is not null ? "the best usual rule"
                : at.Point.OwnSets.Count == 2 ? "your other set"
                : "the best of your other sets";
            return other is { Standing: SetStanding.Worse, Gap: { } gap }
                ? $", {words.Difference(gap)} than {role} ({Introduce(other)})."
                : $". {Against(other, role)}";
        }
    }

    private static string NoGain(SetStanding? ofNobody) =>
        ofNobody switch
        {
            SetStanding.Tied => "makes next to no difference",
            SetStanding.Better => "makes things worse",
            _ => "makes no clear difference",
        };

    private string? AgreeingRules()
    {
        var rules = Agreeing;
        if (!ComparesRules || rules is [])
        {
            return null;
        }

        var names = Names.List(rules.ConvertAll(SetText.Quoted));
        var isBestAmongThem = rules.Contains(at.Challenger!);
        var nodes = isBestAmongThem ? SameNodes : $"{SameNodes} as the search";
        return rules.Count switch
        {
            1 when isBestAmongThem => $"The best usual rule ({names}) picks {nodes}.",
            1 => $"The rule {names} picks {nodes}.",
            _ when rules.Count == at.UsualRules.Count() => $"All the usual rules pick {nodes}.",
            _ => $"The usual rules {names} pick {nodes}.",
        };
    }

    /// <summary>It is news only where chance may do as well as the search.</summary>
    private string? RandomDraw() =>
        ComparesRules && at.RandomDraw is { Standing: not SetStanding.Worse } draw
            ? Against(draw, "a single draw of nodes")
            : null;

    /// <summary>How the best of the user's sets stands to the chosen one.</summary>
    private string? OwnSet()
    {
        if (at.Point.Chosen is null || at.NothingSpreads || at.OtherOwnSets.FirstOrDefault() is not { } own)
        {
            return null;
        }

        var count = at.Point.OwnSets.Count;
        return Against(own, count == 1 ? "your set" : $"the best of your {count} sets");
    }

    private string Against(SetRecord other, string role)
    {
        if (other.HasSameNodesAs(reference))
        {
            var verb = other.File is null ? "picks" : "has";
            return $"{Names.Capital(role)} ({SetText.Quoted(other)}) {verb} {SameNodes}.";
        }

        var named = $"{Names.Capital(role)} ({Introduce(other)})";
        var subject = at.Point.Chosen is null ? SetText.Quoted(reference) : SetText.Chosen;
        return (other.Standing, other.Gap) switch
        {
            (SetStanding.Tied, null) => $"{named} ties with {subject}.",
            (SetStanding.Tied, _) =>
                $"{named} ties with {subject}: they differ by less than {Numbers.Exact(at.Point.Tolerance)}.",
            (SetStanding.Worse, var gap) => $"{named} does worse{Amount(gap)}.",
            (SetStanding.Better, var gap) => $"{named} does better{Amount(gap)}.",
            (_, var gap) => $"{named} cannot yet be told from {subject}, which has {words.Range(gap!)} infections.",
        };

        string Amount(EstimateRecord? gap) => gap is null ? "" : $": {subject} has {words.Difference(gap)} infections";
    }

    /// <summary>A set's name and infections, and its size if that makes the comparison uneven.</summary>
    private string Introduce(SetRecord other)
    {
        var figures = other.Nodes.Count == at.Size
            ? Mean(other.Infections)
            : $"{Wording.Nodes(other.Nodes.Count)} and {Count(other.Infections, Infection)}";
        return $"{SetText.Quoted(other)}, with {figures}";
    }
}
