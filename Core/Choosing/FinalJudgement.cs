using Spreaders.Core.Choosing.Judging;

namespace Spreaders.Core.Choosing;

/// <summary>The sets that a search ends with. There are none where the user's sets are only judged.</summary>
internal sealed record Finalists
{
    public int[]? Chosen { get; init; }

    public int[][] RunnersUp { get; init; } = [];

    /// <summary>One for each <see cref="Rule"/>, in their order.</summary>
    public int[][] Rivals { get; init; } = [];

    public bool AreBestOfAll { get; init; }
}

/// <summary>The last round of a study, which gives every figure that is shown.</summary>
/// <remarks>A search flatters its winner, so these outbreaks are fresh, and the choice no longer depends on them.</remarks>
internal sealed class FinalJudgement
{
    /// <summary>Of the work for all curves, the chosen set's gets this share, as it decides how many are enough.</summary>
    private const double ShareOfChosenCurve = 0.5;

    private const int NobodyLane = 0;

    private readonly ChoiceProblem problem;
    private readonly Finalists finalists;

    /// <summary>One for each lane of <see cref="wholeSets"/>.</summary>
    private readonly List<Entry> entries;
    private readonly JobGroup wholeSets;

    public FinalJudgement(ChoiceProblem problem, ChoiceBudget budget, Finalists finalists)
    {
        this.problem = problem;
        this.finalists = finalists;
        var own = problem.Options.Sets;
        var shareOfOthers = ChoiceBudget.ShareOfCurves * (1 - ShareOfChosenCurve);
        Curve CurveOf(int[] set) => Curve.InOnePart(set, budget, shareOfOthers / (finalists.Rivals.Length + own.Count));
        entries = [NewEntry(Role.Nobody, [], null)];
        if (finalists.Chosen is { } chosen)
        {
            var curve = Curve.AtEveryOrder(chosen, budget, ChoiceBudget.ShareOfCurves * ShareOfChosenCurve);
            entries.Add(NewEntry(Role.Chosen, chosen, curve));
        }

        entries.AddRange(finalists.RunnersUp.Select(set => NewEntry(Role.RunnerUp, set, null)));
        entries.AddRange(
            finalists.Rivals.Zip(Enum.GetValues<Rule>(), (set, rule) => NewEntry(Role.Rival, set, CurveOf(set)) with { Rule = rule })
        );
        entries.AddRange(own.Select(set => NewEntry(Role.Own, [.. set], CurveOf([.. set]))));
        int[][] sets = [.. entries.Select(entry => entry.Nodes)];
        wholeSets = budget.Spend(ChoiceBudget.ShareOfWholeSets, _ => new JudgeJob(sets));
    }

    private enum Role
    {
        Nobody,
        Chosen,
        RunnerUp,
        Rival,
        Own,
    }

    public JobGroup[] Groups =>
        [wholeSets, .. entries.SelectMany(entry => entry.Curve?.Groups ?? []), .. entries.Select(entry => entry.Lambda)];

    public ChoiceResult Result()
    {
        var means = wholeSets.Means;
        var reference = finalists.Chosen is null
            ? LanesOf(Role.Own).MinBy(lane => problem.Loss(means.Infections(lane).Value))
            : LanesOf(Role.Chosen).Single();
        List<JudgedSet> Judged(Role role) => [.. LanesOf(role).Select(lane => Describe(lane, reference, means))];
        return new ChoiceResult
        {
            Goal = problem.Goal,
            Nobody = Judged(Role.Nobody).Single(),
            Chosen = Judged(Role.Chosen).SingleOrDefault(),
            RunnersUp = Judged(Role.RunnerUp),
            Rivals = Judged(Role.Rival),
            OwnSets = Judged(Role.Own),
            Enough = finalists.Chosen is null ? null : Enough(reference, means),
            TriedAllSets = finalists.AreBestOfAll,
            Outbreaks = means.Outbreaks,
        };
    }

    private Entry NewEntry(Role role, int[] nodes, Curve? curve)
    {
        var needsLambda = problem.Goal == Goal.Protect && role != Role.RunnerUp;
        return new Entry(role, nodes, curve, new JobGroup(needsLambda ? [new LambdaJob(nodes)] : []));
    }

    private IEnumerable<int> LanesOf(Role role) =>
        Enumerable.Range(0, entries.Count).Where(lane => entries[lane].Role == role);

    private JudgedSet Describe(int lane, int reference, BatchMeans means)
    {
        var entry = entries[lane];
        var isWatched = problem.Goal == Goal.Watch;
        var gap = lane == reference ? null : Gap(lane, reference, means);
        return new JudgedSet
        {
            Nodes = entry.Nodes,
            Rule = entry.Rule,
            Infections = means.Infections(lane),
            EndemicOrMajor = means.Chance(lane, outcome => outcome.EndemicOrMajor),
            LambdaLeft = entry.Lambda.Answers.SingleOrDefault()?.Lambda,
            Detected = isWatched ? means.Chance(lane, outcome => outcome.Detected) : null,
            Time = isWatched ? means.NotNegative(lane, outcome => outcome.Time) : null,
            Curve = entry.Curve is null ? [] :
            [
                new CurvePoint(0, means.Infections(NobodyLane)),
                .. entry.Curve.Points().Select(point => point.Point),
                new CurvePoint(entry.Nodes.Length, means.Infections(lane)),
            ],
            Gap = gap,
            Standing = lane == reference ? null : StandingOf(gap, means.Infections(reference).Value),
        };
    }

    private IntervalEstimate? Gap(int lane, int reference, BatchMeans means) =>
        means.Excess(reference, over: lane) is not { } excess ? null
        : problem.Goal == Goal.Spread ? excess
        : new IntervalEstimate(0 - excess.Value, excess.Error, 0 - excess.High, Math.Min(1, 0 - excess.Low));

    private SetStanding StandingOf(IntervalEstimate? gap, double infectionsOfReference) =>
        gap switch
        {
            // This set has no infections at all.
            null when infectionsOfReference == 0 => SetStanding.Tied,
            null => problem.Goal == Goal.Spread ? SetStanding.Worse : SetStanding.Better,
            { } known when IsWithin(known, problem.Options.Tolerance) => SetStanding.Tied,
            { Low: > 0 } => SetStanding.Worse,
            { High: < 0 } => SetStanding.Better,
            _ => SetStanding.Open,
        };

    private static bool IsWithin(IntervalEstimate gap, double share) => -share < gap.Low && gap.High < share;

    // Going down from the whole set and stopping at the first doubt tests each order in turn at the full level.
    private int? Enough(int chosen, BatchMeans means) =>
        entries[chosen].Curve!.Points()
            .Select(point => (point.Point.Order, point.Excess))
            .Prepend((Order: 0, Excess: means.Excess(NobodyLane, over: chosen)))
            .Reverse()
            .TakeWhile(point => point.Excess is { } excess && IsWithin(excess, ChoiceResult.NearlyAsWell))
            .Select(point => (int?)point.Order)
            .LastOrDefault();

    private sealed record Entry(Role Role, int[] Nodes, Curve? Curve, JobGroup Lambda)
    {
        public Rule? Rule { get; init; }
    }
}
