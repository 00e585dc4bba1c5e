using MathNet.Numerics.Distributions;
using Spreaders.Core.Choosing.Judging;

namespace Spreaders.Core.Choosing;

/// <summary>Some of the final sets, judged on the same outbreaks. A set is named by its place among them all.</summary>
internal sealed class SetComparison
{
    private const double MissesOnOneSide = 0.025;

    private readonly ChoiceProblem problem;
    private readonly IReadOnlyList<int[]> sets;
    private readonly List<int> members;

    public SetComparison(
        ChoiceProblem problem,
        ChoiceBudget budget,
        double share,
        IReadOnlyList<int[]> sets,
        IEnumerable<int> members
    )
    {
        this.problem = problem;
        this.sets = sets;
        this.members = [.. members];
        Jobs = budget.Spend(share, _ => new JudgeJob([.. this.members.Select(set => sets[set])]));
    }

    public JobGroup Jobs { get; }

    public BatchMeans Means => field ??= Jobs.Means;

    /// <summary>Bonferroni's correction for a gap to every set but the empty one and the reference itself.</summary>
    private double ZOfAllGaps => -Normal.InvCDF(0, 1, MissesOnOneSide / Math.Max(1, sets.Count - 2));

    public bool Has(int set) => members.Contains(set);

    public int LaneOf(int set) => members.IndexOf(set);

    public IntervalEstimate Infections(int set) => Means.Infections(LaneOf(set));

    public int BestOf(IEnumerable<int> some) => some.MinBy(set => problem.Loss(Infections(set).Value));

    /// <summary>The infections with one set over those with another, less 1. Null if the other has none.</summary>
    public IntervalEstimate? Excess(int set, int over) =>
        sets[set].ToHashSet().SetEquals(sets[over]) && Infections(over).Value > 0
            ? default(IntervalEstimate)
            : Means.Excess(LaneOf(set), LaneOf(over), ZOfAllGaps);

    /// <summary>See <see cref="JudgedSet.Gap"/>.</summary>
    public IntervalEstimate? Gap(int set, int reference)
    {
        var excess = Excess(reference, over: set);

        // Subtracting from 0 never gives −0, which would be printed with its sign.
        return problem.Goal != Goal.Spread && excess is var (value, error, low, high)
            ? new IntervalEstimate(0 - value, error, 0 - high, 0 - low)
            : excess;
    }

    public SetStanding StandingOf(int set, int reference) =>
        Gap(set, reference) switch
        {
            // With no gap, this set has no infections at all.
            null when Infections(reference).Value == 0 => SetStanding.Tied,
            null => problem.Goal == Goal.Spread ? SetStanding.Worse : SetStanding.Better,
            { } gap when gap.IsWithin(problem.Options.Tolerance) => SetStanding.Tied,
            { Low: > 0 } => SetStanding.Worse,
            { High: < 0 } => SetStanding.Better,
            _ => SetStanding.Open,
        };
}
