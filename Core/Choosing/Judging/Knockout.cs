namespace Spreaders.Core.Choosing.Judging;

/// <summary>The rules of a race between sets by successive elimination. Each round keeps the best quarter.</summary>
/// <remarks>Poor sets have the costliest outbreaks, so dropping them early also leaves more for the others.</remarks>
internal static class Knockout
{
    private const int OneIn = 4;

    /// <summary>Leaves out each set that has the same nodes as an earlier one.</summary>
    public static List<int[]> Distinct(IEnumerable<int[]> sets) =>
        [.. sets.DistinctBy(set => string.Join(' ', set.Order()))];

    /// <summary>About how many rounds leave only the finalists. It is at least one.</summary>
    public static int Rounds(int sets, int finalists) =>
        sets / OneIn <= finalists ? 1 : 1 + Rounds(sets / OneIn, finalists);

    /// <summary>Groups of up to 64 sets, which is as many as can share their outbreaks.</summary>
    /// <remarks>Similar sets stand together, so dealing them out in turn keeps them from meeting early.</remarks>
    public static int[][][] Heats(IReadOnlyList<int[]> sets)
    {
        var heats = (sets.Count + LaneSets.MostLanes - 1) / LaneSets.MostLanes;
        return [.. sets.Index().GroupBy(set => set.Index % heats, set => set.Item).Select(heat => heat.ToArray())];
    }

    /// <summary>The sets of a heat that go on, best first. They are no fewer than the finalists.</summary>
    public static IEnumerable<int[]> Survivors(int[][] heat, IEnumerable<double> losses, int finalists) =>
        heat.Zip(losses)
            .OrderBy(set => set.Second)
            .Select(set => set.First)
            .Take(Math.Max(finalists, heat.Length / OneIn));
}
