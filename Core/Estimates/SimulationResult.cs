using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Estimates;

/// <summary>The estimates for every node of a network at one transmission probability.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(Setup setup, NodeEstimate[] nodes, PooledEstimate pooled, SelectionResult selection)
    {
        Setup = setup;
        Selection = selection;
        Nodes = nodes.AsReadOnly();
        Pooled = pooled;
    }

    /// <summary>The estimates, by node number.</summary>
    public IReadOnlyList<NodeEstimate> Nodes { get; }

    /// <summary>The means over all nodes.</summary>
    public PooledEstimate Pooled { get; }

    /// <summary>The number infected at once where thinning started, or null if there was none.</summary>
    public int? ThinningThreshold { get; internal init; }

    /// <summary>Avalanches that survived thinning and then died out. Any such have widened the errors.</summary>
    public long WeightedFinite { get; internal init; }

    /// <summary>The measure that <see cref="SimulationOptions.RankBy"/> came to. It is never Auto.</summary>
    public RankBy RankedBy => Selection.RankedBy;

    /// <summary>How each leading place stands to the next: ten, or <see cref="SimulationOptions.Top"/>.</summary>
    public IReadOnlyList<Standing> Places => Selection.Places;

    internal SelectionResult Selection { get; }

    internal Setup Setup { get; }

    internal Network Network => Setup.Network;

    internal SimulationOptions Options => Setup.Options;

    /// <summary>Whether the nodes' first runs came from the same samples, and so are correlated.</summary>
    internal bool SharesSamples { get; init; }

    internal long Infections { get; init; }

    internal double TicksPerTime => Setup.Epidemic.Time.TicksPerTime;

    /// <summary>In ticks.</summary>
    internal Histogram Durations { get; init; } = new();

    internal Histogram Sizes { get; init; } = new();

    /// <summary>
    /// The node numbers, most influential first; by default, in <see cref="RankedBy"/>. Nodes that tie in 1 − b are
    /// ordered by size. Other ties go to the higher degree, then to the earlier label.
    /// </summary>
    /// <exception cref="InvalidInputException">The choice is coverage, which was not counted.</exception>
    public IReadOnlyList<int> Rank(RankBy by = RankBy.Auto)
    {
        var measure = Resolve(by);
        return Ranking.Order(Network, node => Ranking.KeyOf(Nodes[node], measure));
    }

    /// <summary>The measure that a choice comes to for this result.</summary>
    /// <exception cref="InvalidInputException">The choice is coverage, which was not counted.</exception>
    internal RankBy Resolve(RankBy by)
    {
        var measure = by == RankBy.Auto ? RankedBy : by.In(Setup.Epidemic.Model);
        Require.Not(
            measure == RankBy.Coverage && !Options.Coverage,
            $"This simulation did not count coverage. Run it with Coverage = true or RankBy = RankBy.Coverage."
        );
        return measure;
    }

    /// <summary>Each node's score, higher for more influence, and NaN where it is undefined.</summary>
    internal double[] Scores(RankBy by)
    {
        var measure = Resolve(by);
        return [.. Nodes.Select(node => Ranking.KeyOf(node, measure).Score)];
    }

    /// <summary>The standard error of each node's score by a resolved measure, and NaN where it has none.</summary>
    internal double[] Errors(RankBy by) =>
        [.. Nodes.Select(node => by == RankBy.Endemic ? node.BError : node.MeanBy(by).Error ?? double.NaN)];
}
