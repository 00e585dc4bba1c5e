using MathNet.Numerics.Distributions;

namespace Spreaders.Core.Estimates;

/// <summary>The mean influence of the nodes in a group, with the noise that the simulation leaves in it.</summary>
/// <remarks>
/// For n nodes with standard errors σ:
/// <list type="bullet">
/// <item>Nodes with runs of their own are independent, so the error is √(Σσ²)/n. The control variates' coefficients
/// are fitted on other nodes, but multiply sums of mean zero, and so add no correlation to first order.</item>
/// <item>Nodes that share samples have covariances that are not kept, so only a bound can be had. None is negative
/// (Harris 1960), so the error of a sum over some nodes is at most that over all, and it is always at most Σσ.</item>
/// </list>
/// </remarks>
internal sealed class GroupMeans(SimulationResult result, Measure measure)
{
    /// <summary>The chance of naming a group that does not lead.</summary>
    private const double FalseAlarms = 0.05;

    /// <summary>Outbreaks have a long tail, so the scatter among fewer than this is no guide to the error.</summary>
    private const int FewestOutbreaks = 100;

    private readonly double[] errors = result.Errors(measure.RankBy!.Value);

    /// <summary>The groups that may truly have the highest mean, by their places. The best estimate is first.</summary>
    /// <remarks>
    /// A group is ruled out if it trails the best estimate by z errors of their gap. To name a wrong leader, or one of
    /// equal groups, one of the G groups must beat a given rival that is truly no worse. So z leaves 5%/G in one tail.
    /// The means of two groups are never negatively correlated, so taking them for independent errs on the safe side.
    /// </remarks>
    public static int[] PossibleLeaders(IReadOnlyList<GroupMean> groups)
    {
        int[] order = [.. Enumerable.Range(0, groups.Count).OrderByDescending(place => groups[place].Value)];
        var best = groups[order[0]];
        var z = Normal.InvCDF(0, 1, 1 - FalseAlarms / groups.Count);
        bool Trails(GroupMean group) =>
            best.Value - group.Value > z * double.Hypot(best.Error ?? double.NaN, group.Error ?? double.NaN);
        return [.. order.Where(place => !Trails(groups[place]))];
    }

    /// <summary>The plain mean of some nodes' values, or null if any has none.</summary>
    /// <remarks>Nodes with no value tend to be the strongest, so a mean of the others would mislead.</remarks>
    public static double? MeanOf(IReadOnlyList<int> nodes, Func<int, double?> value) =>
        nodes.Any(node => value(node) is null) ? null : nodes.Average(value);

    public GroupMean Of(IReadOnlyList<int> nodes)
    {
        var mean = MeanOf(nodes, Influence);
        if (mean is null || Outbreaks(nodes) < FewestOutbreaks || nodes.Any(node => double.IsNaN(errors[node])))
        {
            return new(mean, null);
        }

        var noise = result.SharesSamples ? BoundWithSharedSamples(nodes) : IndependentError(nodes);
        return new(mean, noise / nodes.Count);
    }

    private double? Influence(int node) => measure.Influence(measure.OfNode(result.Nodes[node]).Value);

    /// <summary>The independent outbreaks behind a group's mean. A size or duration counts only the finite.</summary>
    private double Outbreaks(IReadOnlyList<int> nodes) =>
        result.SharesSamples
            ? nodes.Min(node => result.Nodes[node].Runs)
            : nodes.Sum(node => result.Nodes[node].Runs * (measure.IsProbability ? 1 : result.Nodes[node].B));

    private double IndependentError(IReadOnlyList<int> nodes)
    {
        // A count of few events or none understates its own variance, so z² events are added (Agresti and Coull 1998).
        var counted = nodes.Where(node => measure.IsProbability && !result.Nodes[node].UsesControl);
        var unseen = counted.Select(node => NodeEstimate.Z / result.Nodes[node].Runs).DefaultIfEmpty().Max();
        return Math.Sqrt(nodes.Sum(node => errors[node] * errors[node]) + unseen * unseen);
    }

    private double BoundWithSharedSamples(IReadOnlyList<int> nodes)
    {
        // The error of the sum over all nodes is that of the first stage, so nodes with more runs are kept apart.
        bool HadMoreRuns(int node) => result.Nodes[node].Runs > result.Options.Runs;
        var ofAllNodes = result.Nodes.Count * measure.OfPooled(result.Pooled).Error ?? double.PositiveInfinity;
        var ofFirstStage = nodes.Where(node => !HadMoreRuns(node)).Sum(node => errors[node]);
        return Math.Min(ofFirstStage, ofAllNodes) + nodes.Where(HadMoreRuns).Sum(node => errors[node]);
    }
}

/// <summary>A group's mean influence and its standard error, or a bound on that. Null where there is none.</summary>
internal readonly record struct GroupMean(double? Value, double? Error);
