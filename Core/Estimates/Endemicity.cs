namespace Spreaders.Core.Estimates;

/// <summary>Decides the automatic measure: 1 − b if any node has a real chance of becoming endemic, or size.</summary>
internal static class Endemicity
{
    /// <summary>Below this, so few outbreaks become endemic that their sizes rank the nodes better.</summary>
    public const double RealChance = 0.01;

    /// <summary>How often noise alone, over all nodes, may make a chance look real.</summary>
    private const double FalseAlarms = 0.05;

    public static RankBy Resolve(RankBy by, IReadOnlyList<NodeEstimate> nodes, PooledEstimate? pooled)
    {
        if (by != RankBy.Auto)
        {
            return by;
        }

        var enough = Math.Log(nodes.Count / FalseAlarms);

        // With few runs no single node proves anything, but the mean of all may, by two standard errors.
        var isMeanReal = 1 - pooled?.B.Value - 2 * pooled?.B.Error >= RealChance;
        return isMeanReal || nodes.Any(node => Evidence(node) >= enough) ? RankBy.Endemic : RankBy.Size;
    }

    /// <summary>For a theory, which has no noise.</summary>
    public static RankBy Resolve(RankBy by, double[] bs) =>
        by != RankBy.Auto ? by
        : Array.Exists(bs, b => b <= 1 - RealChance) ? RankBy.Endemic
        : RankBy.Size;

    /// <summary>Whether a node's chance may yet prove real, and is not known to within a tenth of that limit.</summary>
    public static bool IsInDoubt(NodeEstimate node) =>
        node.B < 1 && 1 - node.BLow > RealChance && node.BHigh - node.BLow > RealChance / 10;

    // Chernoff's bound: an estimate this high has a probability below exp(−evidence) if the chance is not real.
    private static double Evidence(NodeEstimate node)
    {
        var b = node.B;
        var chance = 1 - node.B;
        if (chance <= RealChance)
        {
            return 0;
        }

        // The effective number of runs: so many plain ones would give the same standard error.
        var runs = node.BError > 0 && b > 0 ? b * chance / (node.BError * node.BError) : node.Runs;
        return runs * (chance * Math.Log(chance / RealChance) + (b > 0 ? b * Math.Log(b / (1 - RealChance)) : 0));
    }
}
