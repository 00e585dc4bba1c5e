namespace Spreaders.Core.Formats.Import;

/// <summary>What a reader found a file to be.</summary>
/// <param name="Format">The name of the format.</param>
/// <param name="Description">Completes the sentence "Read as".</param>
/// <param name="Columns">The node columns as numbers from 1, if the format has columns.</param>
internal sealed record DetectedFormat(string Format, string Description, string? Columns = null);
