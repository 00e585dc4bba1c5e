namespace Spreaders.Core;

/// <summary>Valid work could not be finished. The message gives the cause and what to do next.</summary>
internal sealed class FailureException(string message) : Exception(message)
{
    /// <summary>Whether only a fresh start can help.</summary>
    public bool StateIsDamaged { get; init; }
}
