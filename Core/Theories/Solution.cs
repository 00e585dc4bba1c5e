namespace Spreaders.Core.Theories;

/// <summary>A theory's values on one component, by row. A null column is empty, for the reason given.</summary>
internal sealed record Solution(double[]? B, double[]? Duration, double[]? Size, string? Reason = null);
