using System.CommandLine;
using Spreaders.Client.Terminal;
using Spreaders.Core;

namespace Spreaders.Client.Options;

/// <summary>The text given for an option, with what is needed to refuse it or warn of it by name.</summary>
internal sealed record OptionValue(string Name, string Text, Notices Notices, ParseResult Line)
{
    /// <summary>Whether the same command line gives another option.</summary>
    public bool IsBeside(string option) => OptionTable<OptionValue>.IsGiven(option, Line);

    public long Whole(long least, long most) => CommandOptions.Whole(Name, Text, least, most);

    /// <summary>A share strictly between 0 and 1, which may be written as a percentage.</summary>
    public double Share()
    {
        var share = CommandOptions.Number(Name, Text.TrimEnd('%')) / (Text.EndsWith('%') ? 100 : 1);
        return share is > 0 and < 1
            ? share
            : throw new InvalidInputException(
                $"{Name} is {Text}; it must be above 0 and below 1. Write 1% as 0.01 or 1%."
            );
    }

    public double[] Points(double most) => PointList.Parse(Name, Text, most, Notices);
}
