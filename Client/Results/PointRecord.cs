using System.Text.Json.Serialization;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>One entry of "results" in run.json. Every property is a promised key.</summary>
internal sealed record PointRecord
{
    public required double P { get; init; }

    public required double Lambda { get; init; }

    public double? B { get; init; }

    public double? BSe { get; init; }

    public double? Duration { get; init; }

    public double? DurationSe { get; init; }

    public double? Size { get; init; }

    public double? SizeSe { get; init; }

    public double? Coverage { get; init; }

    public double? CoverageSe { get; init; }

    /// <summary>For simulated SIR, the chance that an outbreak reaches <see cref="MajorSize"/> nodes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Major { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MajorSe { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? MajorSize { get; init; }

    /// <summary>For SIR, each theory's mean size over all nodes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, double?>? TheorySize { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, double?>? TheoryMajor { get; init; }

    /// <summary>Each theory's mean b over all nodes.</summary>
    public required Dictionary<string, double?> TheoryB { get; init; }

    public long Avalanches { get; init; }

    public long Infections { get; init; }

    public ThinningRecord? Thinning { get; init; }

    public required RankBy RankedBy { get; init; }

    public string? RankedFrom { get; init; }

    public required IReadOnlyList<LeaderRecord> Top { get; init; }

    public SettlingRecord? Settling { get; init; }

    public AgreementRecord? Agreement { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public static PointRecord Of(PointTable table, AgreementRecord? agreement)
    {
        var simulation = table.Simulation;
        var pooled = table.Simulation?.Pooled;
        var recurrent = table.IsSir ? null : pooled;
        Dictionary<string, double?> Means(Func<Prediction, double[]> column) =>
            table.Predictions.ToDictionary(
                one => one.Theory.Name(),
                one => column(one).Average() is var mean && double.IsFinite(mean) ? mean : (double?)null
            );
        return new PointRecord
        {
            P = table.P,
            Lambda = table.Lambda,
            B = recurrent?.B.Value,
            BSe = recurrent?.B.Error,
            Duration = pooled?.Duration.Value,
            DurationSe = pooled?.Duration.Error,
            Size = pooled?.Size.Value,
            SizeSe = pooled?.Size.Error,
            Coverage = pooled?.Coverage.Value,
            CoverageSe = pooled?.Coverage.Error,
            Major = pooled?.Major.Value,
            MajorSe = pooled?.Major.Error,
            MajorSize = table.IsSir ? simulation?.Setup.MajorSize : null,
            TheorySize = table.IsSir ? Means(one => one.Sizes) : null,
            TheoryMajor = table.IsSir ? Means(one => one.Chances) : null,
            TheoryB = Means(one => one.Bs),
            Avalanches = simulation?.Nodes.Sum(node => node.Runs) ?? 0,
            Infections = simulation?.Infections ?? 0,
            Thinning = simulation is null || table.IsSir
                ? null
                : new ThinningRecord(simulation.ThinningThreshold, simulation.WeightedFinite),
            RankedBy = table.RankedBy,
            RankedFrom = table.Source,
            Top =
            [
                .. table
                    .Order.Take(Math.Max(Ranking.Leaders, simulation?.Options.Top ?? 0))
                    .Select(node => LeaderRecord.Of(table, node)),
            ],
            Settling = simulation is null ? null : SettlingRecord.Of(simulation),
            Agreement = agreement,
            Notes = [.. table.Predictions.SelectMany(prediction => prediction.Notes)],
        };
    }
}

internal sealed record ThinningRecord(int? Threshold, long WeightedFinite);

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
    /// <summary>1 − b, from whatever ranks the nodes. Release 1 did not keep it, nor the next two.</summary>
    public double? Endemic { get; init; }

    /// <summary>The mean size, for SIS of finite avalanches, from the same source.</summary>
    public double? Size { get; init; }

    /// <summary>For SIR, the chance of a major outbreak, from the same source.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Major { get; init; }

    public long? Runs { get; init; }

    /// <summary>The sum of the weights that leave it. Null without weights.</summary>
    public double? Strength { get; init; }

    /// <summary>What the node list says of it, by name. Null without attributes.</summary>
    public Dictionary<string, string>? Attributes { get; init; }

    public LeaderRecord With(NodeAttributes? attributes) =>
        this with { Attributes = attributes?.Names.Zip(attributes.Of(Node)).ToDictionary() };

    /// <summary>A node's measure, with its 95% interval.</summary>
    public static (double? Value, double? Low, double? High) Measured(NodeEstimate estimate, RankBy measure)
    {
        static (double?, double?, double?) Interval(Mean mean) =>
            (
                mean.Value,
                mean.Value - 1.96 * mean.Error is { } low ? Math.Max(1, low) : null,
                mean.Value + 1.96 * mean.Error
            );

        return measure switch
        {
            RankBy.Endemic => (1 - estimate.B, 1 - estimate.BHigh, 1 - estimate.BLow),
            RankBy.Duration => Interval(estimate.Duration),
            _ => Interval(estimate.Size),
        };
    }

    public static double? Predicted(Prediction prediction, int node, RankBy measure) =>
        measure switch
        {
            RankBy.Endemic => 1 - prediction.B(node),
            RankBy.Duration => prediction.Duration(node),
            _ => prediction.Size(node),
        };

    public static LeaderRecord Of(PointTable table, int node)
    {
        var simulated = table.Simulation?.Nodes[node];
        var source = table.RankingPrediction;
        var (value, low, high) = simulated is { } estimate ? Measured(estimate, table.RankedBy) : default;
        var theories = table.Predictions.ToDictionary(
            one => one.Theory.Name(),
            one => Predicted(one, node, table.RankedBy)
        );
        return new LeaderRecord(table.Network.Label(node), table.Network.Degree(node), value, low, high, theories)
        {
            Endemic = table.IsSir ? null : 1 - (simulated?.B ?? source?.B(node)),
            Size = simulated?.Size.Value ?? source?.Size(node),
            Major = simulated?.Major ?? source?.Major(node),
            Runs = simulated?.Runs,
            Strength = table.Network.IsWeighted ? table.Network.Strength(node) : null,
        };
    }
}
