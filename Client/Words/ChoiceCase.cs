using Spreaders.Client.Results;
using Spreaders.Core.Choosing;

namespace Spreaders.Client.Words;

/// <summary>A choice at one p, with the facts that decide what is said of it.</summary>
internal sealed record ChoiceCase(ChoiceRecord Choice, ChoicePointRecord Point)
{
    /// <summary>A mean of whole numbers that are all alike may be off by this share.</summary>
    private const double Rounding = 1e-9;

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
            ? Size < Choice.Nodes && Others.Append(Reference).All(set => IsAtMost(set.Infections, set.Nodes.Count))
            : IsAtMost(Point.Nobody.Infections, 1);

    /// <summary>The rules' sets, unless there was no choice, and the user's other sets, the best first.</summary>
    public IEnumerable<SetRecord> Others =>
        Words.BestFirst((HadNoChoice ? [] : Point.Rivals).Concat(OtherOwnSets));

    /// <summary>The set that the first sentence compares with: the best rule's, or else the user's next best.</summary>
    public SetRecord? Challenger =>
        Point.Chosen is null ? OtherOwnSets.FirstOrDefault()
        : HadNoChoice ? null
        : Point.BestRival;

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

    private static bool IsAtMost(EstimateRecord infections, int count) => infections.Value <= count * (1 + Rounding);
}
