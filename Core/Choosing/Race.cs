using Spreaders.Core.Choosing.Judging;

namespace Spreaders.Core.Choosing;

/// <summary>Finds the best few of some sets by successive elimination: each round keeps the best quarter.</summary>
/// <remarks>Sets meet in heats of up to 64, since only those in one heat share their outbreaks.</remarks>
internal sealed class Race(ChoiceProblem problem, ChoiceBudget budget, IEnumerable<int[]> entrants, double share)
{
    private const int Finalists = 4;
    private const int Elimination = 4;

    /// <summary>The sets still in the race, none twice. At the end they are the finalists, best first.</summary>
    public IReadOnlyList<int[]> Leaders { get; private set; } =
    [.. entrants.DistinctBy(set => string.Join(' ', set.Order()))];

    public IEnumerable<JobGroup[]> Rounds()
    {
        var shareOfRound = share / RoundsFor(Leaders.Count);
        for (var isOver = Leaders.Count < 2; !isOver;)
        {
            isOver = Leaders.Count <= Finalists;
            var heats = Heats();
            var groups = Array.ConvertAll(heats, heat => budget.Spend(shareOfRound / heats.Length, _ => new JudgeJob(heat)));
            yield return groups;
            Leaders = [.. heats.Zip(groups).SelectMany(pair => Best(pair.First, pair.Second.Means))];
        }
    }

    private static int Survivors(int sets) => Math.Max(Finalists, sets / Elimination);

    private static int RoundsFor(int sets) => sets <= Finalists ? 1 : 1 + RoundsFor(Survivors(sets));

    // Dealing the sets out in turn keeps similar ones, which stand together, from knocking each other out.
    private int[][][] Heats()
    {
        var heats = (Leaders.Count + LaneSets.MostLanes - 1) / LaneSets.MostLanes;
        return [.. Leaders.Index().GroupBy(set => set.Index % heats, set => set.Item).Select(heat => heat.ToArray())];
    }

    private IEnumerable<int[]> Best(int[][] heat, BatchMeans means) =>
        heat.Index()
            .OrderBy(set => problem.Loss(means.Infections(set.Index).Value))
            .Select(set => set.Item)
            .Take(Survivors(heat.Length));
}
