using System.Text.Json.Serialization;

namespace Spreaders.Core.Comparisons;

/// <summary>How far two rankings of the nodes agree. Both values are null if either ranking is all ties.</summary>
public sealed class RankAgreement
{
    [JsonConstructor]
    internal RankAgreement(double? kendallTau, double? topOverlap) =>
        (KendallTau, TopOverlap) = (kendallTau, topOverlap);

    /// <summary>Kendall's τ-b: 1 for the same order, −1 for the reverse.</summary>
    [JsonPropertyName("kendall_tau")]
    public double? KendallTau { get; }

    /// <summary>The share of the top 1% that the two rankings have in common.</summary>
    [JsonPropertyName("top_overlap")]
    public double? TopOverlap { get; }
}
