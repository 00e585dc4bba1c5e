namespace Spreaders.Core.Formats.Import;

/// <summary>The settings that say what becomes of a file's edges. Each is as the public setting of its name.</summary>
internal sealed record EdgeRules(
    bool Directed,
    bool Weighted,
    string? Weight,
    double? MinWeight,
    string? MinWeightColumn,
    string? Missing,
    bool TwoMode
);
