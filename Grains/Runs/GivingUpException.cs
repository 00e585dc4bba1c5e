namespace Spreaders.Grains.Runs;

/// <summary>The run cannot go on, on any silo. The message is for its user.</summary>
internal sealed class GivingUpException(string message) : Exception(message);
