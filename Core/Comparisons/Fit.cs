using System.Text.Json.Serialization;

namespace Spreaders.Core.Comparisons;

/// <summary>How close a theory comes to a simulation, in one measure.</summary>
/// <remarks>
/// Errors are relative: 0.05 is 5%. Null is undefined, and all values are null if the theory has no value for a node
/// that the simulation measured.
/// </remarks>
public sealed class Fit
{
    [JsonConstructor]
    internal Fit() { }

    /// <summary>
    /// The error by which theories are ordered: that of the mean or, if it is larger and more than noise,
    /// <see cref="ExcessError"/>. It is never negative.
    /// </summary>
    [JsonIgnore]
    public double? Error =>
        MeanError is { } ofMean ? Math.Max(Math.Abs(ofMean), WithinNoise == false ? ExcessError ?? 0 : 0) : null;

    /// <summary>The theory's mean over nodes. For duration and size, each node counts by its simulated b.</summary>
    [JsonInclude, JsonPropertyName("mean")]
    public double? Mean { get; internal init; }

    /// <summary>The error of that mean, above zero if the theory is too high.</summary>
    [JsonInclude, JsonPropertyName("mean_error")]
    public double? MeanError { get; internal init; }

    /// <summary>The root mean square difference per node, over that of the simulated values.</summary>
    [JsonInclude, JsonPropertyName("node_error")]
    public double? NodeError { get; internal init; }

    /// <summary>The <see cref="NodeError"/> that sampling alone would give an exact theory.</summary>
    [JsonInclude, JsonPropertyName("noise")]
    public double? Noise { get; internal init; }

    /// <summary>The <see cref="NodeError"/> with the noise taken out.</summary>
    [JsonInclude, JsonPropertyName("excess_error")]
    public double? ExcessError { get; internal init; }

    /// <summary>Whether that excess is below three of its standard errors.</summary>
    /// <remarks>
    /// For SIR the margin is wider, since nodes share their samples and so err together. The mean must then be within
    /// three standard errors too.
    /// </remarks>
    [JsonInclude, JsonPropertyName("within_noise")]
    public bool? WithinNoise { get; internal init; }

    /// <summary>Kendall's τ-b: 1 for the same order, −1 for the reverse.</summary>
    [JsonInclude, JsonPropertyName("kendall_tau")]
    public double? KendallTau { get; internal init; }

    /// <summary>The share of the top 1% that the two rankings have in common.</summary>
    [JsonInclude, JsonPropertyName("top_overlap")]
    public double? TopOverlap { get; internal init; }
}
