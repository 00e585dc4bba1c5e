namespace Spreaders.Core;

/// <summary>A file or a parameter cannot be used. The message names the thing, its value and the remedy.</summary>
public sealed class InvalidInputException : Exception
{
    internal InvalidInputException(string message, Exception? cause = null)
        : base(message, cause) { }
}
