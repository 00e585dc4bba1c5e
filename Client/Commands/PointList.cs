using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Commands;

/// <summary>Reads the list of --lambda or --p, where a comma may have been meant as a decimal comma.</summary>
internal static class PointList
{
    public static double[] Parse(string option, string text, double most, Notices notices)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries);
        var values = Array.ConvertAll(items, item => CommandOptions.Number(option, item));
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

        Require.InRange($"The number of values of {option}", values.Length, 1, RunRequest.MostPs);
        if (ambiguous)
        {
            notices.Warn($"{option} {text} is read as {values.Length} values.{hint}");
        }

        return [.. values.Distinct()];
    }
}
