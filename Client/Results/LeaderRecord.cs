using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>A leading node: the measure that ranks it, with a 95% interval, and each theory's value of it.</summary>
internal sealed record LeaderRecord(
    string Node,
    int Degree,
    double? Value,
    double? Low,
    double? High,
    Dictionary<string, double?> Theories
)
{
    public long? Runs { get; init; }

    /// <summary>The sum of the weights that leave it. Null without weights.</summary>
    public double? Strength { get; init; }

    /// <summary>What the node list says of it, by name. Null without attributes.</summary>
    public Dictionary<string, string>? Attributes { get; init; }

    /// <summary>By <see cref="Measure.LeaderKey"/>, from whatever ranks the nodes.</summary>
    internal Dictionary<string, double?> Influence { get; init; } = [];

    internal double? this[Measure measure] => Influence.GetValueOrDefault(measure.LeaderKey ?? "");

    public static LeaderRecord Of(PointTable table, int node)
    {
        var network = table.Network;
        var ranking = table.Process.MeasureOf(table.RankedBy);
        var (value, _, low, high) = ranking.Influence(table.Simulated(node, ranking));
        var theories = table.Predictions.ToDictionary(
            prediction => prediction.Theory.Name(),
            prediction => ranking.Influence(prediction.Value(ranking, node))
        );
        var leader = new LeaderRecord(network.Label(node), network.Degree(node), value, low, high, theories)
        {
            Influence = table
                .Measures.Where(measure => measure.LeaderKey is not null)
                .ToDictionary(measure => measure.LeaderKey!, measure => table.Value(node, measure)),
            Runs = table.Simulation?.Nodes[node].Runs,
            Strength = network.IsWeighted ? network.Strength(node) : null,
        };
        return table.Simulation is { } simulation
            ? leader.PickedFrom(simulation.Selection.Rivals, table.Process.RangeOf(ranking))
            : leader;
    }

    /// <summary>With a wider interval, since the node was picked from its rivals for its high value.</summary>
    public LeaderRecord PickedFrom(int rivals, (double Least, double Most) range)
    {
        var wider = LeaderIntervals.Widen(new Estimate(Value, null, Low, High), rivals, range);
        return this with { Low = wider.Low, High = wider.High };
    }

    public LeaderRecord With(NodeAttributes? attributes) =>
        this with { Attributes = attributes?.Names.Zip(attributes.Of(Node)).ToDictionary() };
}
