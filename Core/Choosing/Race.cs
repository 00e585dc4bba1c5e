using Spreaders.Core.Choosing.Judging;

namespace Spreaders.Core.Choosing;

/// <summary>Finds the best few of some sets in a <see cref="Knockout"/>, whose rounds are spread over jobs.</summary>
internal sealed class Race(ChoiceProblem problem, ChoiceBudget budget, IEnumerable<int[]> entrants, double share)
{
    private const int Finalists = 4;

    /// <summary>The sets still in the race, none twice. At the end they are the finalists, best first.</summary>
    public IReadOnlyList<int[]> Leaders { get; private set; } = Knockout.Distinct(entrants);

    public IEnumerable<JobGroup[]> Rounds()
    {
        // A last round puts the finalists in order.
        var rounds = Leaders.Count > Finalists ? Knockout.Rounds(Leaders.Count, Finalists) + 1 : 1;
        for (var isOver = Leaders.Count < 2; !isOver;)
        {
            isOver = Leaders.Count <= Finalists;
            var heats = Knockout.Heats(Leaders);
            var shareOfHeat = share / rounds / heats.Length;
            var groups = Array.ConvertAll(heats, heat => budget.Spend(shareOfHeat, _ => new JudgeJob(heat)));
            yield return groups;
            Leaders = [.. heats.Zip(groups).SelectMany(heat => Survivors(heat.First, heat.Second.Means))];
        }
    }

    private IEnumerable<int[]> Survivors(int[][] heat, BatchMeans means) =>
        Knockout.Survivors(heat, heat.Select((_, lane) => problem.Loss(means.Infections(lane).Value)), Finalists);
}
