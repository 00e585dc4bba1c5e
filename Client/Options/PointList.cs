using System.Globalization;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Options;

/// <summary>Reads the numbers and ranges of --lambda or --p, and watches for a comma meant as a decimal one.</summary>
internal static class PointList
{
    /// <summary>Keeps a range's arithmetic within a decimal.</summary>
    private const decimal LargestInRange = 1e18m;

    /// <summary>A step such as 2/3 is rounded, so the count of steps is trusted to only so many decimals.</summary>
    private const int DecimalsOfCount = 18;

    public static double[] Parse(string option, string text, double most, Notices notices)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries);
        double[] ValuesOf(string item) =>
            item.Contains(':') ? Range(option, item) : [CommandOptions.Number(option, item)];
        double[] values = [.. items.SelectMany(ValuesOf)];
        var ambiguous = items.Length > 1 && items.All(item => item.All(char.IsAsciiDigit));
        var hint = ambiguous ? $" A comma separates values; for a decimal, write {items[0]}.{items[1]}." : "";
        if (ambiguous && items.Any(item => item is ['0', _, ..]))
        {
            throw new InvalidInputException($"{option} is {text}, which looks like a decimal comma.{hint}");
        }

        foreach (var value in values.Where(value => value < 0 || value > most))
        {
            var bounds = double.IsFinite(most) ? $"be from 0 to {most}" : "not be negative";
            throw new InvalidInputException($"{option} has {value}; it must {bounds}.{hint}");
        }

        Require.InRange($"The number of values of {option}", values.Length, 1, RunParameters.MostPs);
        if (ambiguous)
        {
            notices.Warn($"{option} {text} is read as {values.Length} values.{hint}");
        }

        return [.. values.Distinct()];
    }

    // Decimal arithmetic makes 0.5:2:0.1 the very numbers that one would have typed, with 2 among them.
    private static double[] Range(string option, string text)
    {
        InvalidInputException Refusal(string reason) =>
            new($"{option} has the range {text}, {reason}. Write FROM:TO:STEP, as in 0.1:0.9:0.05.");
        decimal Part(string part) =>
            ExactNumber(part) ?? throw Refusal($"in which '{part}' is not a number from 0 to {LargestInRange:0e0}");

        if (Array.ConvertAll(text.Split(':'), Part) is not [var from, var to, var step])
        {
            throw Refusal("which does not have three parts");
        }

        if (step <= 0 || to < from)
        {
            throw Refusal(step <= 0 ? "whose step is not above 0" : "which ends before it starts");
        }

        if (to - from >= step * RunParameters.MostPs)
        {
            throw Refusal($"which has more than {RunParameters.MostPs:N0} values");
        }

        var steps = (int)Math.Round((to - from) / step, DecimalsOfCount);
        var values = Enumerable.Range(0, steps + 1).Select(index => from + index * step);
        return [.. values.Select(value => CommandOptions.Number(option, value.ToString(CultureInfo.InvariantCulture)))];
    }

    /// <summary>A decimal or a fraction, or null if the text is neither or is too large.</summary>
    private static decimal? ExactNumber(string text)
    {
        static decimal? Plain(string part) =>
            decimal.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Math.Abs(value) <= LargestInRange
                ? value
                : null;

        return Array.ConvertAll(text.Split('/'), Plain) switch
        {
            [var plain] => plain,
            [{ } over, { } under] when Math.Abs(over) / LargestInRange < Math.Abs(under) => over / under,
            _ => null,
        };
    }
}
