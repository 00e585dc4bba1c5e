namespace Spreaders.Core.Formats.Lists;

/// <summary>Some of a network's nodes, as a user named them. There is at least one, and none is repeated.</summary>
/// <param name="Nodes">Their numbers, in the user's order.</param>
/// <param name="Doubts">Sentences to warn with, wherever the list could have been meant in another way.</param>
internal sealed record NodeList(int[] Nodes, IReadOnlyList<string> Doubts);
