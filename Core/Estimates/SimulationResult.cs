using Spreaders.Core.Avalanches;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Estimates;

/// <summary>The estimates for every node of a network at one transmission probability.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(
        Network network,
        double p,
        SimulationOptions options,
        NodeEstimate[] nodes,
        PooledEstimate pooled
    )
    {
        Network = network;
        P = p;
        Options = options;
        Nodes = nodes.AsReadOnly();
        Pooled = pooled;
    }

    /// <summary>The estimates, by node number.</summary>
    public IReadOnlyList<NodeEstimate> Nodes { get; }

    /// <summary>The means over all nodes.</summary>
    public PooledEstimate Pooled { get; }

    /// <summary>The number infected at once where thinning started, or null if there was none.</summary>
    public int? ThinningThreshold { get; internal init; }

    /// <summary>Avalanches that survived thinning and then died out. Above zero, thinning has widened the errors.</summary>
    public long WeightedFinite { get; internal init; }

    internal Network Network { get; }

    internal double P { get; }

    internal SimulationOptions Options { get; }

    internal long Infections { get; init; }

    internal Histogram Durations { get; init; } = new();

    internal Histogram Sizes { get; init; } = new();

    /// <summary>The node numbers, most influential first. Ties go to the higher degree, then to the earlier label.</summary>
    public IReadOnlyList<int> Rank(RankBy by = RankBy.Auto) => Ranking.Order(Network, Scores(by));

    /// <summary>The measure that a choice comes to for this result.</summary>
    internal RankBy Resolve(RankBy by) => Ranking.Resolve(by, Pooled.B.Value ?? 1);

    /// <summary>Each node's score, higher for more influence, and NaN where it is undefined.</summary>
    internal double[] Scores(RankBy by)
    {
        Func<NodeEstimate, double?> score = Resolve(by) switch
        {
            RankBy.Endemic => node => -node.B,
            RankBy.Duration => node => node.Duration.Value,
            _ => node => node.Size.Value,
        };
        return [.. Nodes.Select(node => score(node) ?? double.NaN)];
    }
}
