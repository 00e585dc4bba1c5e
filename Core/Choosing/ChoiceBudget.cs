namespace Spreaders.Core.Choosing;

/// <summary>Divides a study's budget among its steps and jobs. Nothing here depends on threads or silos.</summary>
internal sealed class ChoiceBudget(ChoiceProblem problem)
{
    /// <summary>How often the best sets are improved and raced again.</summary>
    public const int Generations = 3;

    // The shares of the budget. They add up to 1.
    public const double ShareOfRules = 0.04;
    public const double ShareOfBuilding = 0.15;
    public const double ShareOfImproving = 0.36;
    public const double ShareOfEarlyRaces = 0.07;
    public const double ShareOfLastRace = 0.09;
    public const double ShareOfOrdering = 0.04;
    public const double ShareOfScreening = 0.01;
    public const double ShareOfAllSets = 0.04;
    public const double ShareOfCloseSets = 0.08;
    public const double ShareOfCurves = 0.12;

    public const double ShareOfSearching = ShareOfBuilding + ShareOfImproving + ShareOfEarlyRaces + ShareOfLastRace;
    public const double ShareOfJudging = ShareOfScreening + ShareOfAllSets + ShareOfCloseSets + ShareOfCurves;

    /// <summary>A job of this much work takes a few seconds.</summary>
    private const double UsualJob = 2.5e8;

    /// <summary>Enough to keep two cores busy, and to give two independent searches.</summary>
    private const int FewestJobs = 2;
    private const int MostJobs = 2048;

    /// <summary>The work that a share of 1 stands for. With no search, judging gets the whole budget.</summary>
    private double Whole => problem.Count == 0 ? problem.Budget / ShareOfJudging : problem.Budget;

    public long WorkOf(double share) => (long)(share * Whole);

    /// <summary>Jobs that spend a share of the budget together. Each is made from its number.</summary>
    /// <remarks>More work mostly makes more jobs, for more silos, but each also grows and so searches deeper.</remarks>
    public JobGroup Spend(double share, Func<int, ChoiceJob> job, int fewestJobs = FewestJobs)
    {
        var usualJobs = share * Whole / UsualJob;
        var growth = Math.Sqrt(Math.Sqrt(Math.Max(1, usualJobs)));
        var count = (int)Math.Clamp(Math.Ceiling(usualJobs / growth), fewestJobs, MostJobs);
        var work = WorkOf(share / count);
        return new JobGroup(Enumerable.Range(0, count).Select(index => job(index) with { Work = work }));
    }
}
