using System.Text.Json.Serialization;

namespace Spreaders.Core.Comparisons;

// These records are part of run.json. The keys are spelled out so that renaming a property cannot change them.
// Null stands for undefined.

/// <summary>How theories, centralities and the measures themselves agree with the simulation at one p.</summary>
/// <param name="RankedBy">The measure that ranks the nodes: endemic, duration or size.</param>
/// <param name="ClosestTheory">The theory with the least error in the measure that the verdict names.</param>
/// <param name="ClosestError">That relative error.</param>
/// <param name="Theories">By name of theory.</param>
/// <param name="Centralities">By name of centrality.</param>
/// <param name="Measures">Between the simulated rankings: endemic_duration, endemic_size and duration_size.</param>
/// <param name="LateShare">The share of the mean duration due to avalanches that outlast half the cut-off.</param>
/// <param name="TopRanks">Whether the first places can be told apart.</param>
/// <param name="Verdict">The findings, a sentence or two each.</param>
/// <param name="Warnings">Reasons not to trust a theory or a number.</param>
internal sealed record Agreement(
    [property: JsonPropertyName("ranked_by")] string RankedBy,
    [property: JsonPropertyName("closest_theory")] string? ClosestTheory,
    [property: JsonPropertyName("closest_error")] double? ClosestError,
    [property: JsonPropertyName("theories")] IReadOnlyDictionary<string, ByMeasure<Fit>> Theories,
    [property: JsonPropertyName("centralities")] IReadOnlyDictionary<string, ByMeasure<RankAgreement>> Centralities,
    [property: JsonPropertyName("measures")] IReadOnlyDictionary<string, RankAgreement> Measures,
    [property: JsonPropertyName("late_share")] double? LateShare,
    [property: JsonPropertyName("top_ranks")] TopRanks TopRanks,
    [property: JsonPropertyName("verdict")] IReadOnlyList<string> Verdict,
    [property: JsonPropertyName("warnings")] IReadOnlyList<string> Warnings
);

/// <summary>One theory against the simulation, in one measure. Errors are relative.</summary>
/// <param name="Mean">The theory's mean over nodes, pooled with the simulation's weights.</param>
/// <param name="MeanError">Its signed error.</param>
/// <param name="NodeError">The root mean square difference per node, over that of the simulated values.</param>
/// <param name="Noise">What sampling alone would give an exact theory as its node error.</param>
/// <param name="ExcessError">The node error with the noise taken out.</param>
/// <param name="WithinNoise">Whether the excess is below three of its standard errors.</param>
/// <param name="KendallTau">Kendall's τ-b.</param>
/// <param name="TopOverlap">The share of the top 1% that the two rankings have in common.</param>
internal sealed record Fit(
    [property: JsonPropertyName("mean")] double? Mean,
    [property: JsonPropertyName("mean_error")] double? MeanError,
    [property: JsonPropertyName("node_error")] double? NodeError,
    [property: JsonPropertyName("noise")] double? Noise,
    [property: JsonPropertyName("excess_error")] double? ExcessError,
    [property: JsonPropertyName("within_noise")] bool? WithinNoise,
    [property: JsonPropertyName("kendall_tau")] double? KendallTau,
    [property: JsonPropertyName("top_overlap")] double? TopOverlap
);

/// <summary>Kendall's τ-b and the overlap of the top 1%. Both are undefined if either side is all ties.</summary>
internal sealed record RankAgreement(
    [property: JsonPropertyName("kendall_tau")] double? KendallTau,
    [property: JsonPropertyName("top_overlap")] double? TopOverlap
);

/// <summary>The first places of the ranking against the sampling noise, at 95% confidence.</summary>
/// <param name="Places">How many places are examined: ten, or one less than the nodes.</param>
/// <param name="Separated">How many of them are clearly ahead of the next. Null with one run.</param>
/// <param name="LeaderSeparated">Whether the first is.</param>
/// <param name="Contenders">Nodes further down that are not clearly behind the last of those places.</param>
internal sealed record TopRanks(
    [property: JsonPropertyName("places")] int Places,
    [property: JsonPropertyName("separated")] int? Separated,
    [property: JsonPropertyName("leader_separated")] bool? LeaderSeparated,
    [property: JsonPropertyName("contenders")] int? Contenders
);
