namespace Spreaders.Core.Choosing;

/// <summary>The last rounds of a study, which give every figure that is shown.</summary>
/// <remarks>
/// A search flatters its winner, so these outbreaks are fresh, and the choice no longer depends on them. The large
/// outbreaks of poor sets would use up the work, so a short screening first picks the sets that come close to the
/// best. Those get outbreaks of their own, and the screening enters no figure.
/// </remarks>
internal sealed class FinalJudgement(ChoiceProblem problem, ChoiceBudget budget, Finalists finalists)
{
    /// <summary>Of the work for all curves, the chosen set's gets this share, as it says how many are enough.</summary>
    private const double ShareOfChosenCurve = 0.5;

    /// <summary>A set comes close if it has at most this many times the infections of the reference.</summary>
    private const double CloseFactor = 3;

    /// <summary>The place of the empty set among the entries.</summary>
    private const int Nobody = 0;

    private readonly List<Entry> entries = [];

    private enum Role
    {
        Nobody,
        Chosen,
        RunnerUp,
        Rival,
        Own,
    }

    /// <summary>Null until the rounds are done.</summary>
    public ChoiceResult? Result { get; private set; }

    /// <summary>The sets of which the best is the reference.</summary>
    private IEnumerable<int> Contenders => SetsOf(finalists.Chosen is null ? Role.Own : Role.Chosen);

    public IEnumerable<JobGroup[]> Rounds()
    {
        ListEntries();
        var everySet = Enumerable.Range(0, entries.Count);
        var screening = Compare(ChoiceBudget.ShareOfScreening, everySet);
        yield return [screening.Jobs];

        var limit = CloseFactor * screening.Infections(screening.BestOf(Contenders)).Value;
        var closeSets = everySet.Where(set => screening.Infections(set).Value <= limit);
        var close = Compare(ChoiceBudget.ShareOfCloseSets, closeSets);
        var all = Compare(ChoiceBudget.ShareOfAllSets, everySet);
        var curves = entries.SelectMany(entry => entry.Curve?.Groups ?? []);
        yield return [close.Jobs, all.Jobs, .. curves, .. entries.Select(entry => entry.Lambda)];

        Result = Summarise(close, all);
    }

    private void ListEntries()
    {
        var own = problem.Options.Sets;
        var shareOfChosen = finalists.Chosen is null ? 0 : ShareOfChosenCurve * ChoiceBudget.ShareOfCurves;
        var shareOfOther = (ChoiceBudget.ShareOfCurves - shareOfChosen) / (finalists.Rivals.Length + own.Count);
        Add(Role.Nobody, []);
        if (finalists.Chosen is { } chosen)
        {
            Add(Role.Chosen, chosen, Curve.AtEveryOrder(chosen, budget, shareOfChosen));
        }

        foreach (var set in finalists.RunnersUp)
        {
            Add(Role.RunnerUp, set);
        }

        foreach (var (set, rule) in finalists.Rivals.Zip(Enum.GetValues<Rule>()))
        {
            Add(Role.Rival, set, Curve.InOnePart(set, budget, shareOfOther), rule);
        }

        foreach (var set in own.Select(nodes => nodes.ToArray()))
        {
            Add(Role.Own, set, Curve.InOnePart(set, budget, shareOfOther));
        }
    }

    private void Add(Role role, int[] nodes, Curve? curve = null, Rule? rule = null)
    {
        var needsLambda = problem.Goal == Goal.Protect && role != Role.RunnerUp;
        entries.Add(new Entry(role, nodes, curve, rule, new JobGroup(needsLambda ? [new LambdaJob(nodes)] : [])));
    }

    private IEnumerable<int> SetsOf(Role role) =>
        Enumerable.Range(0, entries.Count).Where(set => entries[set].Role == role);

    private SetComparison Compare(double share, IEnumerable<int> members) =>
        new(problem, budget, share, entries.ConvertAll(entry => entry.Nodes), members);

    private ChoiceResult Summarise(SetComparison close, SetComparison all)
    {
        SetComparison Sharpest(int set) => close.Has(set) ? close : all;
        var reference = close.BestOf(Contenders.Where(close.Has));
        var start = new CurvePoint(0, Sharpest(Nobody).Infections(Nobody));
        List<JudgedSet> Judged(Role role) =>
            [.. SetsOf(role).Select(set => Describe(set, reference, Sharpest(set), start))];
        return new ChoiceResult
        {
            Goal = problem.Goal,
            Nobody = Judged(Role.Nobody).Single(),
            Chosen = Judged(Role.Chosen).SingleOrDefault(),
            RunnersUp = Judged(Role.RunnerUp),
            Rivals = Judged(Role.Rival),
            OwnSets = Judged(Role.Own),
            Enough = finalists.Chosen is null ? null : Enough(reference, Sharpest(Nobody)),
            TriedAllSets = finalists.TriedAllSets,
            Outbreaks = close.Means.Outbreaks,
        };
    }

    private JudgedSet Describe(int set, int reference, SetComparison comparison, CurvePoint start)
    {
        var entry = entries[set];
        var means = comparison.Means;
        var lane = comparison.LaneOf(set);
        var isWatched = problem.Goal == Goal.Watch;
        var end = new CurvePoint(entry.Nodes.Length, means.Infections(lane));
        return new JudgedSet
        {
            Nodes = entry.Nodes,
            Rule = entry.Rule,
            Infections = end.Infections,
            EndemicOrMajor = means.Chance(lane, outcome => outcome.EndemicOrMajor),
            LambdaLeft = entry.Lambda.Answers.SingleOrDefault()?.Lambda,
            Detected = isWatched ? means.Chance(lane, outcome => outcome.Detected) : null,
            Time = isWatched ? means.NotNegative(lane, outcome => outcome.Time) : null,
            Curve = entry.Curve is null ? [] : [start, .. entry.Curve.Points().Select(point => point.Point), end],
            Gap = set == reference ? null : comparison.Gap(set, reference),
            Standing = set == reference ? null : comparison.StandingOf(set, reference),
        };
    }

    private int? Enough(int chosen, SetComparison withNobody)
    {
        if (withNobody.Excess(Nobody, over: chosen) is not { } benefit)
        {
            return null;
        }

        if (benefit.IsWithin(ChoiceResult.NoBenefit))
        {
            return 0;
        }

        var allowed = ChoiceResult.NearlyAsWell * Math.Min(1, Math.Abs(benefit.Value));
        bool IsNearlyAsGood(IntervalEstimate excess) =>
            (problem.Goal == Goal.Spread ? -excess.Low : excess.High) < allowed;

        // Going down from the whole set and stopping at the first doubt tests each order in turn at the full level.
        return entries[chosen].Curve!.Points()
            .Reverse()
            .TakeWhile(point => point.Excess is { } excess && IsNearlyAsGood(excess))
            .Select(point => (int?)point.Point.Order)
            .LastOrDefault();
    }

    private sealed record Entry(Role Role, int[] Nodes, Curve? Curve, Rule? Rule, JobGroup Lambda);
}
