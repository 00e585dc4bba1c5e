using System.Globalization;
using Spreaders.Core;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Comparing;

/// <summary>How many nodes are the top: what --top says, or else 1%, raised to ten or a quarter of the nodes.</summary>
internal static class TopSize
{
    public static int Of(string? option, int nodes)
    {
        if (option is null)
        {
            return Math.Max((nodes + 99) / 100, Math.Min(Ranking.Leaders, (nodes + 3) / 4));
        }

        var isNumber = decimal.TryParse(option.TrimEnd('%'), NumberStyles.Float, null, out var n);
        return (isNumber, option.EndsWith('%')) switch
        {
            (true, true) when n is > 0 and <= 100 => (int)Math.Max(1, Math.Ceiling(n * nodes / 100)),
            (true, false) when decimal.IsInteger(n) && n >= 1 && n <= nodes => (int)n,
            _ => throw new InvalidInputException(
                $"--top is '{option}'; give a number of nodes from 1 to {nodes}, or a percentage such as 5%."
            ),
        };
    }

    /// <summary>The chosen size, then those of a curve: up to twelve, on a log scale up to half the nodes.</summary>
    public static int[] WithCurve(int top, int nodes)
    {
        int Size(int step) => (int)Math.Round(Math.Pow(Math.Max(1, nodes / 2), step / 11.0));
        return [top, .. Enumerable.Range(0, 12).Select(Size).Distinct()];
    }
}
