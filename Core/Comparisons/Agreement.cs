using System.Text.Json.Serialization;
using Spreaders.Core.Centralities;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Comparisons;

/// <summary>How theories, centralities and the measures themselves agree with the simulation at one p.</summary>
/// <remarks>
/// This is part of run.json. Here and in its parts the keys are spelled out, so that renaming a property cannot
/// change them. Null stands for undefined.
/// </remarks>
internal record Agreement
{
    /// <summary>Errors that agree to so many decimals tie, and the theory that assumes least then wins.</summary>
    private const int DecimalsOfError = 4;

    /// <summary>The measure that ranks the nodes: endemic, duration, size or coverage.</summary>
    [JsonPropertyName("ranked_by")]
    public required string RankedBy { get; init; }

    /// <summary>The theory with the least error in the measure of <see cref="Findings.JudgedBy"/>.</summary>
    [JsonPropertyName("closest_theory")]
    public string? ClosestTheory { get; init; }

    /// <summary>That relative error.</summary>
    [JsonPropertyName("closest_error")]
    public double? ClosestError { get; init; }

    [JsonPropertyName("theories")]
    public required IReadOnlyDictionary<string, ByMeasure<Fit>> Theories { get; init; }

    [JsonPropertyName("centralities")]
    public required IReadOnlyDictionary<string, ByMeasure<RankAgreement>> Centralities { get; init; }

    /// <summary>Between the simulated rankings: endemic_duration, endemic_size and duration_size.</summary>
    [JsonPropertyName("measures")]
    public required IReadOnlyDictionary<string, RankAgreement> Measures { get; init; }

    /// <summary>The share of the mean duration due to avalanches that outlast half the cut-off.</summary>
    [JsonPropertyName("late_share")]
    public double? LateShare { get; init; }

    [JsonPropertyName("top_ranks")]
    public required TopRanks TopRanks { get; init; }

    /// <summary>In the measure of <see cref="Findings.JudgedBy"/>. Releases 1 and 2 did not count them.</summary>
    [JsonPropertyName("leaders_found"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LeadersFound? LeadersFound { get; init; }

    public static Agreement Of(
        SimulationResult result,
        RankBy rankBy,
        IReadOnlyList<Prediction> predictions,
        CentralityTable centralities,
        CancellationToken cancellation = default
    )
    {
        double[] bs = [.. result.Nodes.Select(node => node.B)];
        ByMeasure<T> ForEachMeasure<T>(Func<RankBy, T> value)
            where T : class => ByMeasure<T>.From(value, result.Options.Coverage);
        var simulated = ForEachMeasure(measure =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new SimulatedMeasure(result, measure, bs);
        });

        var columns = centralities.Columns().Select(one => (one.Name, Ranks: new RankedColumn(one.Scores))).ToList();
        ByMeasure<RankAgreement> Centrality(RankedColumn column) =>
            ForEachMeasure(measure => column.Against(simulated.Of(measure).Ranks, cancellation));

        var theories = predictions
            .DistinctBy(prediction => prediction.Theory)
            .ToDictionary(
                prediction => prediction.Theory.Name(),
                prediction => ForEachMeasure(measure => simulated.Of(measure).Against(prediction, cancellation))
            );
        var rankedBy = result.Resolve(rankBy);
        var judgedBy = SimulatedMeasure.AbleToJudge(result, rankedBy);
        var (closest, error) = Closest(theories, judgedBy);
        return new Agreement
        {
            RankedBy = rankedBy.ToString().ToLowerInvariant(),
            ClosestTheory = closest,
            ClosestError = error,
            Theories = theories,
            Centralities = columns.ToDictionary(one => one.Name, one => Centrality(one.Ranks)),
            Measures = new Dictionary<string, RankAgreement>
            {
                ["endemic_duration"] = simulated.Endemic.Ranks.Against(simulated.Duration.Ranks, cancellation),
                ["endemic_size"] = simulated.Endemic.Ranks.Against(simulated.Size.Ranks, cancellation),
                ["duration_size"] = simulated.Duration.Ranks.Against(simulated.Size.Ranks, cancellation),
            },
            LateShare = LateShareOf(result),
            TopRanks = TopRanks.Of(result, rankedBy),
            LeadersFound = LeadersFound.Of(result, simulated.Of(judgedBy).Ranks, columns),
        };
    }

    private static double? LateShareOf(SimulationResult result)
    {
        var cutOff = (long)(result.Options.MaxSteps * result.TicksPerTime);
        var late = 0.0;
        var all = 0.0;
        foreach (var (low, end, probability) in result.Durations.Bins())
        {
            // Within a bin, the durations up to the cut-off are taken as equally likely.
            var high = Math.Min(end, cutOff);
            double SumFrom(long first) => first > high ? 0 : (first + high) / 2.0 * (high - first + 1);
            late += probability / (high - low + 1) * SumFrom(Math.Max(low, cutOff / 2 + 1));
            all += probability / (high - low + 1) * SumFrom(low);
        }

        return all > 0 ? late / all : null;
    }

    private static (string? Name, double? Error) Closest(Dictionary<string, ByMeasure<Fit>> theories, RankBy measure) =>
        TheoryNames
            .BestFirst.Select(TheoryNames.Name)
            .Select(name => (Name: name, theories.GetValueOrDefault(name)?.Of(measure).Error))
            .Where(theory => theory.Error is not null)
            .OrderBy(theory => Math.Round(theory.Error!.Value, DecimalsOfError))
            .FirstOrDefault();
}
