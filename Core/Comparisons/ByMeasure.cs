using System.Text.Json.Serialization;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>A value for each measure. b is compared as 1 − b, where a relative error means something.</summary>
internal sealed record ByMeasure<T>(
    [property: JsonPropertyName("endemic")] T Endemic,
    [property: JsonPropertyName("duration")] T Duration,
    [property: JsonPropertyName("size")] T Size
)
    where T : class
{
    /// <summary>Null, and left out of run.json, unless coverage was counted.</summary>
    [JsonPropertyName("coverage"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public T? Coverage { get; init; }

    public static ByMeasure<T> From(Func<RankBy, T> value, bool withCoverage) =>
        new(value(RankBy.Endemic), value(RankBy.Duration), value(RankBy.Size))
        {
            Coverage = withCoverage ? value(RankBy.Coverage) : null,
        };

    /// <summary>The value for a resolved measure.</summary>
    public T Of(RankBy measure) =>
        measure switch
        {
            RankBy.Endemic => Endemic,
            RankBy.Duration => Duration,
            RankBy.Coverage => Coverage ?? throw new InvalidOperationException("Coverage was not counted."),
            _ => Size,
        };
}
