using System.Text.Json.Serialization;
using Spreaders.Core.Choosing;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Results;

/// <summary>A <see cref="JudgedSet"/> in choice.json. Every public property here is a promised key.</summary>
internal sealed record SetRecord
{
    /// <summary>Starts the name of each of the user's sets, and of no rule.</summary>
    public const string OwnPrefix = "set:";

    /// <summary>Its "rule" in rivals.csv. Null for the sets that are not there.</summary>
    public string? Name { get; init; }

    /// <summary>The labels, in the order in which to take the nodes.</summary>
    public required IReadOnlyList<string> Nodes { get; init; }

    public required EstimateRecord Infections { get; init; }

    public required EstimateRecord EndemicOrMajor { get; init; }

    public double? LambdaLeft { get; init; }

    public EstimateRecord? Detected { get; init; }

    public EstimateRecord? Time { get; init; }

    /// <summary>How much better <see cref="ChoicePointRecord.Reference"/> is, as a share of these infections.</summary>
    public EstimateRecord? Gap { get; init; }

    /// <summary>How this set stands to the reference. Null for the reference itself.</summary>
    public SetStanding? Standing { get; init; }

    public IReadOnlyList<CurveRecord> Curve { get; init; } = [];

    /// <summary>The file that one of the user's sets came from. Null for any other set.</summary>
    internal string? File =>
        Name?.StartsWith(OwnPrefix, StringComparison.Ordinal) is true ? Name[OwnPrefix.Length..] : null;

    internal bool IsRandomDraw => Name == SetNames.Of(Rule.Random);

    public static SetRecord Of(JudgedSet set, Network network, string? name = null) =>
        new()
        {
            Name = name,
            Nodes = [.. set.Nodes.Select(network.Label)],
            Infections = EstimateRecord.Of(set.Infections),
            EndemicOrMajor = EstimateRecord.Of(set.EndemicOrMajor),
            LambdaLeft = set.LambdaLeft,
            Detected = EstimateRecord.OrNull(set.Detected),
            Time = EstimateRecord.OrNull(set.Time),
            Gap = EstimateRecord.OrNull(set.Gap),
            Standing = set.Standing,
            Curve = [.. set.Curve.Select(point => new CurveRecord(point.Order, EstimateRecord.Of(point.Infections)))],
        };

    public bool HasSameNodesAs(SetRecord other) => Nodes.ToHashSet().SetEquals(other.Nodes);

    /// <summary>Every order from 0, with the node that it adds and its infections, if it was simulated.</summary>
    public IEnumerable<(int Order, string? Node, EstimateRecord? Infections)> Orders()
    {
        var simulated = Curve.ToDictionary(point => point.Order, point => point.Infections);
        simulated[Nodes.Count] = Infections;
        return Enumerable
            .Range(0, Nodes.Count + 1)
            .Select(order => (order, order == 0 ? null : Nodes[order - 1], simulated.GetValueOrDefault(order)));
    }
}

/// <summary>The infections with only the first so many nodes of a set.</summary>
internal sealed record CurveRecord(int Order, EstimateRecord Infections);

/// <summary>A simulated value, its standard error, and the ends of its 95% interval.</summary>
internal sealed record EstimateRecord(
    double Value,
    [property: JsonPropertyName("se")] double Error,
    double Low,
    double High
)
{
    public static EstimateRecord Of(IntervalEstimate estimate) =>
        new(estimate.Value, estimate.Error, estimate.Low, estimate.High);

    public static EstimateRecord? OrNull(IntervalEstimate? estimate) => estimate is { } known ? Of(known) : null;
}
