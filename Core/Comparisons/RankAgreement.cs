using System.Text.Json.Serialization;

namespace Spreaders.Core.Comparisons;

/// <summary>How far two rankings of the nodes agree. Both values are null if either ranking is all ties.</summary>
public sealed class RankAgreement
{
    [JsonConstructor]
    internal RankAgreement() { }

    /// <summary>Kendall's τ-b: 1 for the same order, −1 for the reverse.</summary>
    [JsonInclude, JsonPropertyName("kendall_tau")]
    public double? KendallTau { get; internal init; }

    /// <summary>The share of the top 1% that the two rankings have in common.</summary>
    [JsonInclude, JsonPropertyName("top_overlap")]
    public double? TopOverlap { get; internal init; }
}
