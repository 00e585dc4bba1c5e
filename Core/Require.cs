namespace Spreaders.Core;

/// <summary>Checks at the public edge. Each failure names the parameter, its value and its bounds.</summary>
internal static class Require
{
    private const int MostThreads = 4096;

    /// <summary>The message is built even if the condition holds, so this is not for a hot loop.</summary>
    public static void That(bool holds, string message)
    {
        if (!holds)
        {
            throw new InvalidInputException(message);
        }
    }

    /// <summary>The reason is formatted only if it is needed, and the same way in every locale.</summary>
    public static void Not(bool isWrong, FormattableString reason)
    {
        if (isWrong)
        {
            throw Invalid(reason);
        }
    }

    public static void InRange(string name, long value, long least, long most)
    {
        if (value < least || value > most)
        {
            throw Invalid($"{name} is {value}; it must be from {least:N0} to {most:N0}.");
        }
    }

    /// <summary>The threads that a caller of the library asked for, or else one for each processor.</summary>
    public static int Threads(int? threads)
    {
        InRange(nameof(threads), threads ?? 1, 1, MostThreads);
        return threads ?? Environment.ProcessorCount;
    }

    public static void Probability(double p)
    {
        if (p is not (>= 0 and <= 1))
        {
            throw Invalid($"p is {p}; it is a probability and must be from 0 to 1.");
        }
    }

    private static InvalidInputException Invalid(FormattableString text) => new(FormattableString.Invariant(text));
}
