namespace Spreaders.Core;

/// <summary>Something that was stored is missing. It can be computed or uploaded again.</summary>
internal sealed class LostDataException(string message) : Exception(message);
