using System.Text.Json.Serialization;

namespace Spreaders.Core.Comparisons;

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
