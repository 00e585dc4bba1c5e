namespace Spreaders.Core.Formats.Import;

/// <summary>An edge as one row gave it. The weight is null unless one was read.</summary>
internal sealed record ListedEdge(string From, string To, double? Weight);
