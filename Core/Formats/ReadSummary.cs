namespace Spreaders.Core.Formats;

/// <summary>What a reader chose, dropped or merged. Its properties are JSON keys of info --json and run.json.</summary>
internal sealed record ReadSummary(string Format);
