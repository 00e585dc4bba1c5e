namespace Spreaders.Core.Formats.Import;

/// <summary>How a reader took a file.</summary>
/// <param name="Format">The name of the format.</param>
/// <param name="Description">Completes the sentence "Read as".</param>
/// <param name="Columns">The node columns as numbers from 1, if the format has columns.</param>
internal sealed record Interpretation(string Format, string Description, string? Columns = null);
