using System.Text.Json.Serialization;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>One entry of "results" in run.json. Every public property is a promised key.</summary>
internal sealed record PointRecord
{
    public required double P { get; init; }

    public required double Lambda { get; init; }

    /// <summary>The λ of the network without its immune nodes. Null if nobody is immune.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LambdaLeft { get; init; }

    /// <summary>The size from which a simulated outbreak counts as major.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? MajorSize { get; init; }

    /// <summary>Each theory's mean b over all nodes. Every run has it, with nulls if its process has no b.</summary>
    public required Dictionary<string, double?> TheoryB { get; init; }

    public long Avalanches { get; init; }

    public long Infections { get; init; }

    public ThinningRecord? Thinning { get; init; }

    public required RankBy RankedBy { get; init; }

    /// <summary>"simulation" or a theory's name. Null where no theory has values, and the order is by degree.</summary>
    public string? RankedFrom { get; init; }

    public required IReadOnlyList<LeaderRecord> Top { get; init; }

    /// <summary>Null for theories alone, as is <see cref="Agreement"/>.</summary>
    public SettlingRecord? Settling { get; init; }

    public AgreementRecord? Agreement { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    /// <summary>The pooled mean and standard error of each measure, under their <see cref="MeasureKeys"/>.</summary>
    internal Dictionary<string, double?> Means { get; init; } = [];

    /// <summary>What <see cref="TheoryB"/> is for b, for the other measures that are drawn against λ.</summary>
    internal Dictionary<string, Dictionary<string, double?>?> TheoryMeans { get; init; } = [];

    internal double? B => Mean(Measure.Extinction);

    internal double? BSe => Error(Measure.Extinction);

    internal double? Size => Mean(Measure.Size);

    internal double? SizeSe => Error(Measure.Size);

    internal double? Coverage => Mean(Measure.Coverage);

    internal double? CoverageSe => Error(Measure.Coverage);

    /// <summary>The λ that the outbreaks met, for which theory's threshold is 1.</summary>
    internal double LambdaMet => LambdaLeft ?? Lambda;

    public static PointRecord Of(PointTable table, AgreementRecord? agreement)
    {
        var simulation = table.Simulation;
        var hasCutOff = table.Process.DefaultCutOff is not null;
        var leaders = table.Order.Take(Math.Max(Ranking.Leaders, simulation?.Options.Top ?? 0));
        var record = new PointRecord
        {
            P = table.P,
            Lambda = table.Lambda,
            MajorSize = table.Measures.Contains(Measure.Major) ? simulation?.Setup.MajorSize : null,
            TheoryB = MeansOfTheories(table, Measure.Extinction),
            Avalanches = simulation?.Nodes.Sum(node => node.Runs) ?? 0,
            Infections = simulation?.Infections ?? 0,
            Thinning = hasCutOff && simulation is not null
                ? new(simulation.ThinningThreshold, simulation.WeightedFinite)
                : null,
            RankedBy = table.RankedBy,
            RankedFrom = table.Source,
            Top = [.. leaders.Select(node => LeaderRecord.Of(table, node))],
            Settling = simulation is null ? null : SettlingRecord.Of(simulation),
            Agreement = agreement,
            Notes = [.. table.Predictions.SelectMany(prediction => prediction.Notes)],
        };
        foreach (var measure in table.Measures)
        {
            var pooled = simulation is null ? (Mean?)null : measure.OfPooled(simulation.Pooled);
            record.Means[measure.Key] = pooled?.Value;
            record.Means[measure.ErrorKey()] = pooled?.Error;
            record.TheoryMeans[measure.TheoryKey()] = measure.Sweep is null ? null : MeansOfTheories(table, measure);
        }

        return record;
    }

    public double? Mean(Measure measure) => Means.GetValueOrDefault(measure.Key);

    public double? Error(Measure measure) => Means.GetValueOrDefault(measure.ErrorKey());

    public double? Mean(Measure measure, Theory theory) =>
        (measure == Measure.Extinction ? TheoryB : TheoryMeans.GetValueOrDefault(measure.TheoryKey()))
            ?.GetValueOrDefault(theory.Name());

    private static Dictionary<string, double?> MeansOfTheories(PointTable table, Measure measure) =>
        table.Predictions.ToDictionary(one => one.Theory.Name(), one => Numbers.Finite(one.Column(measure).Average()));
}

internal sealed record ThinningRecord(int? Threshold, long WeightedFinite);
