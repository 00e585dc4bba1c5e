using System.Globalization;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Core.Choosing;

namespace Spreaders.Client.Options;

/// <summary>The value of --count: a number of nodes, or a percentage of those that may be chosen.</summary>
internal sealed record NodeCount(string Text, decimal Value)
{
    private bool IsPercentage => Text.EndsWith('%');

    public static NodeCount Parse(string text)
    {
        var isPercentage = text.EndsWith('%');
        var number = isPercentage ? text[..^1] : text;
        var isNumber = decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        var isValid = isPercentage ? value is > 0 and <= 100 : decimal.IsInteger(value) && value >= 1;
        return isNumber && isValid
            ? new NodeCount(text, value)
            : throw new InvalidInputException(
                $"--count is '{text}'; give a whole number of nodes, such as 20, or a share above 0% and up to 100%, "
                    + "such as 5%."
            );
    }

    /// <summary>The number of nodes. A share is rounded to the nearest, but to at least 1.</summary>
    /// <param name="candidates">How many nodes may be chosen.</param>
    /// <param name="among">The value of --among, if that limits them.</param>
    /// <param name="notices">Is told what a share comes to.</param>
    public int Of(int candidates, string? among, Notices notices)
    {
        var count = IsPercentage
            ? Math.Max(1, Math.Round(Value * candidates / 100, MidpointRounding.AwayFromZero))
            : Value;
        var nodes = Wording.Nodes(candidates);
        var holder = among is null ? "the network has" : $"--among {among} allows";
        Require.Not(count > candidates, $"--count is {Text}, but {holder} only {nodes}. Choose fewer.");
        Require.Not(
            count > ChoiceOptions.MostNodes,
            $"--count {Text} asks for {count:N0} nodes, and at most {ChoiceOptions.MostNodes:N0} can be chosen."
        );
        if (IsPercentage)
        {
            notices.Tell($"--count {Text} of the {nodes} that may be chosen comes to {Wording.Nodes((int)count)}.");
        }

        return (int)count;
    }
}
