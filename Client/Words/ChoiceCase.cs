using Spreaders.Client.Results;
using Spreaders.Core.Choosing;

namespace Spreaders.Client.Words;

/// <summary>A choice at one p, with the facts that decide what is said of it.</summary>
internal sealed record ChoiceCase(ChoiceRecord Choice, ChoicePointRecord Point)
{
    /// <summary>A mean of whole numbers that are all alike may be off by this share.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Far beyond 95%, since the best of thousands of orders may be put to the test.</summary>
    private const double ClearErrors = 5;

    public Goal Goal => Choice.Goal;

    public GoalWords Words => GoalWords.Of(Goal);

    public Terms Terms => Terms.Of(Choice);

    /// <summary>"λ = 1.5 (p = 0.04)".</summary>
    public string Heading => Headings.Point(Choice, Point.P, Point.Lambda);

    /// <summary>"λ = 1.5".</summary>
    public string Place => Headings.Brief(Choice, Point.P, Point.Lambda);

    /// <summary>The set that the answer is about.</summary>
    public SetRecord Reference => Point.Reference;

    public int Size => Reference.Nodes.Count;

    /// <summary>Whether the count takes every node that may be chosen, so that all rules agree.</summary>
    public bool HadNoChoice => Point.Chosen is not null && Size == Point.Candidates;

    /// <summary>Whether every simulated outbreak ended with the nodes where it started.</summary>
    public bool NothingSpreads =>
        Goal == Goal.Spread
            ? Size < Choice.Nodes
                && BetterOrder is null
                && Others.Append(Reference).All(set => IsAtMost(set.Infections, set.Nodes.Count))
            : IsAtMost(Point.Nobody.Infections, 1);

    /// <summary>Whether outbreaks that could spread were still alive at the cut-off.</summary>
    public bool ReachesCutOff =>
        HasCutOff && Point.P > 0 && (Goal == Goal.Spread ? Reference : Point.Nobody).EndemicOrMajor.Value > 0;

    public bool HasCutOff => Terms.Epidemic.Process.DefaultCutOff is not null;

    /// <summary>For spreading, the fewest chosen nodes that clearly beat the whole set and are near the best.</summary>
    /// <remarks>For other goals a curve can look better merely by missing a rare large outbreak.</remarks>
    public CurveRecord? BetterOrder
    {
        get
        {
            var curve = Goal == Goal.Spread ? Point.Chosen?.Curve : null;
            List<CurveRecord> better = [.. curve?.Where(BeatsWholeSet) ?? []];
            var nearBest = better.Max(first => (double?)first.Infections.Value) * (1 - ChoiceResult.NearlyAsWell);
            return better.Find(first => first.Infections.Value >= nearBest);
        }
    }

    /// <summary>The set that was drawn at random. It is a yardstick, and none of the usual rules.</summary>
    public SetRecord? RandomDraw => Point.Rivals.FirstOrDefault(set => set.IsRandomDraw);

    public IEnumerable<SetRecord> UsualRules => Point.Rivals.Where(set => !set.IsRandomDraw);

    /// <summary>The rules' sets, unless there was no choice, and the user's other sets, the best first.</summary>
    public IEnumerable<SetRecord> Others =>
        Words.BestFirst((HadNoChoice ? [] : Point.Rivals).Concat(OtherOwnSets));

    /// <summary>The set that the first sentence compares with: the best rule's, or else the user's next best.</summary>
    public SetRecord? Challenger =>
        Point.Chosen is null ? OtherOwnSets.FirstOrDefault()
        : HadNoChoice ? null
        : BestRule;

    /// <summary>The user's sets, without the reference, the best first.</summary>
    public IEnumerable<SetRecord> OtherOwnSets => Words.BestFirst(Point.OwnSets.Where(set => set.Standing is not null));

    /// <summary>The sets that the answer names, and whose gap to the reference the outbreaks left open.</summary>
    public IEnumerable<SetRecord> Open =>
        new[] { Challenger, OtherOwnSets.FirstOrDefault() }
            .OfType<SetRecord>()
            .Where(set => set.Standing == SetStanding.Open && !NothingSpreads);

    /// <summary>The sets that the search tried and passed over, and that then did better on fresh outbreaks.</summary>
    public IEnumerable<SetRecord> PassedOver =>
        Words
            .BestFirst(Point.Rivals.Concat(Point.RunnersUp))
            .Where(set => set.Standing == SetStanding.Better && !NothingSpreads);

    /// <summary>A gain over the best rule is claimed only if it is shown over every rule.</summary>
    private SetRecord? BestRule =>
        Words.BestFirst(UsualRules).OrderBy(set => set.Standing == SetStanding.Worse).FirstOrDefault();

    private bool BeatsWholeSet(CurveRecord first)
    {
        var whole = Reference.Infections;
        var noise = ClearErrors * double.Hypot(first.Infections.Error, whole.Error);
        return first.Order < Size && first.Infections.Value - noise > whole.Value * (1 + Point.Tolerance);
    }

    private static bool IsAtMost(EstimateRecord infections, int count) => infections.Value <= count * (1 + Rounding);
}
