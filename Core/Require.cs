namespace Spreaders.Core;

/// <summary>Checks at the public edge. Each failure names the parameter, its value and its bounds.</summary>
internal static class Require
{
    public static void InRange(string name, long value, long least, long most)
    {
        if (value < least || value > most)
        {
            throw new InvalidInputException(
                FormattableString.Invariant($"{name} is {value}; it must be from {least:N0} to {most:N0}.")
            );
        }
    }

    public static void Probability(double p)
    {
        if (p is not (>= 0 and <= 1))
        {
            throw new InvalidInputException(
                FormattableString.Invariant($"p is {p}; it is a probability and must be from 0 to 1.")
            );
        }
    }
}
