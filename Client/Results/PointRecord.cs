using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;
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

    /// <summary>Each theory's mean b over all nodes.</summary>
    public required Dictionary<string, double?> TheoryB { get; init; }

    public long Avalanches { get; init; }

    public long Infections { get; init; }

    public ThinningRecord? Thinning { get; init; }

    public required RankBy RankedBy { get; init; }

    public string? RankedFrom { get; init; }

    public required IReadOnlyList<LeaderRecord> Top { get; init; }

    public Agreement? Agreement { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public static PointRecord Of(PointTable table, Agreement? agreement)
    {
        var (simulation, pooled) = (table.Simulation, table.Simulation?.Pooled);
        return new PointRecord
        {
            P = table.P,
            Lambda = table.Lambda,
            B = pooled?.B.Value,
            BSe = pooled?.B.Error,
            Duration = pooled?.Duration.Value,
            DurationSe = pooled?.Duration.Error,
            Size = pooled?.Size.Value,
            SizeSe = pooled?.Size.Error,
            Coverage = pooled?.Coverage.Value,
            CoverageSe = pooled?.Coverage.Error,
            TheoryB = table.Predictions.ToDictionary(
                one => one.Theory.Name(),
                one => one.Bs.Average() is var mean && double.IsFinite(mean) ? mean : (double?)null
            ),
            Avalanches = table.Network.NodeCount * (simulation?.Options.Runs ?? 0),
            Infections = simulation?.Infections ?? 0,
            Thinning = simulation is null
                ? null
                : new ThinningRecord(simulation.ThinningThreshold, simulation.WeightedFinite),
            RankedBy = table.Measure,
            RankedFrom = table.Source,
            Top = [.. table.Order.Take(10).Select(node => LeaderRecord.Of(table, node))],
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
    public static LeaderRecord Of(PointTable table, int node)
    {
        static (double?, double?, double?) Interval(Mean mean) =>
            (
                mean.Value,
                mean.Value - 1.96 * mean.Error is { } low ? Math.Max(1, low) : null,
                mean.Value + 1.96 * mean.Error
            );

        var (value, low, high) = (table.Simulation?.Nodes[node], table.Measure) switch
        {
            (null, _) => (null, null, null),
            ({ } estimate, RankBy.Endemic) => (1 - estimate.B, 1 - estimate.BHigh, 1 - estimate.BLow),
            ({ } estimate, RankBy.Duration) => Interval(estimate.Duration),
            ({ } estimate, _) => Interval(estimate.Size),
        };
        var theories = table.Predictions.ToDictionary(
            one => one.Theory.Name(),
            one =>
                table.Measure switch
                {
                    RankBy.Endemic => 1 - one.B(node),
                    RankBy.Duration => one.Duration(node),
                    _ => one.Size(node),
                }
        );
        return new LeaderRecord(table.Network.Label(node), table.Network.Degree(node), value, low, high, theories);
    }
}
