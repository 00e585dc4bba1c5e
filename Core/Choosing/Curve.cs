using Spreaders.Core.Choosing.Judging;

namespace Spreaders.Core.Choosing;

/// <summary>Judges the first so many nodes of a set, for orders between none and all.</summary>
/// <remarks>
/// Orders are judged in parts of neighbours, so that the large outbreaks of low orders do not use up the work of high
/// ones. The whole set is the last lane of every part, to show how near each order comes to it.
/// </remarks>
internal sealed class Curve
{
    private const int MostOrdersInPart = LaneSets.MostLanes - 1;

    private readonly List<(int[] Orders, JobGroup Jobs)> parts;

    private Curve(int[] set, IEnumerable<int[]> orders, ChoiceBudget budget, double share)
    {
        List<int[]> all = [.. orders];
        var sumOfWeights = all.Select((_, index) => WeightOf(index)).Sum();
        JobGroup JobsOf(int[] part, double weight) =>
            budget.Spend(share * weight / sumOfWeights, _ => new CurveJob(set, [.. part, set.Length]), fewestJobs: 1);
        parts = [.. all.Select((part, index) => (part, JobsOf(part, WeightOf(index))))];
    }

    public IEnumerable<JobGroup> Groups => parts.Select(part => part.Jobs);

    public static Curve AtEveryOrder(int[] set, ChoiceBudget budget, double share)
    {
        var ordersInPart = Math.Clamp(set.Length / 2, 1, MostOrdersInPart);
        return new Curve(set, Enumerable.Range(1, set.Length - 1).Chunk(ordersInPart), budget, share);
    }

    /// <summary>At as many evenly spaced orders as one part holds, which for a small set is all.</summary>
    public static Curve InOnePart(int[] set, ChoiceBudget budget, double share)
    {
        var steps = Math.Min(set.Length, MostOrdersInPart + 1);
        var orders = Enumerable.Range(1, steps - 1).Select(step => step * set.Length / steps);
        return new Curve(set, orders.Chunk(MostOrdersInPart), budget, share);
    }

    /// <summary>Each order's infections, and their excess over the whole set's as a share of those.</summary>
    public IEnumerable<(CurvePoint Point, IntervalEstimate? Excess)> Points() =>
        from part in parts
        let means = part.Jobs.Means
        from lane in Enumerable.Range(0, part.Orders.Length)
        let point = new CurvePoint(part.Orders[lane], means.Infections(lane))
        select (point, means.Excess(lane, over: part.Orders.Length));

    /// <summary>The first parts get the most work, since with few nodes the outbreaks vary most.</summary>
    private static double WeightOf(int part) => 1.0 / (part + 1);
}
