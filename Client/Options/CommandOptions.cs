using System.CommandLine;
using System.Globalization;
using Spreaders.Core;

namespace Spreaders.Client.Options;

/// <summary>Declares options on a command. Numbers are taken as text, so a refusal can say what is wrong.</summary>
internal static class CommandOptions
{
    public static Option<bool> Flag(this Command command, string name, string description) =>
        command.With(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public static Option<string> Text(
        this Command command,
        string name,
        string value,
        string description,
        string? fallback = null
    ) =>
        command.With(
            new Option<string>(name)
            {
                HelpName = value,
                Description = description,
                DefaultValueFactory = fallback is null ? null : _ => fallback,
            }
        );

    public static T With<T>(this Command command, T option)
        where T : Option
    {
        command.Options.Add(option);
        return option;
    }

    public static Argument<string> Folder(this Command command)
    {
        var folder = new Argument<string>("DIR") { Description = "The result folder of a run, as given to its --out" };
        command.Arguments.Add(folder);
        return folder;
    }

    /// <summary>A whole number, or null if the option is absent.</summary>
    public static long? Whole(this ParseResult parsed, Option<string> option, long least, long most) =>
        parsed.GetValue(option) is { } text ? Whole(option.Name, text, least, most) : null;

    /// <summary>A whole number, which may be written as 1e6.</summary>
    public static long Whole(string option, string text, long least, long most)
    {
        if (!long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            throw new InvalidInputException(
                $"{option} is '{text}'; it must be a whole number of at most 64 bits, with no separators."
            );
        }

        Require.InRange(option, value, least, most);
        return value;
    }

    /// <summary>A number, which may be written as 0.1, 1e-1 or 1/10.</summary>
    public static double Number(string option, string text)
    {
        var value = text.Split('/') switch
        {
            [var plain] => NumberOrNaN(plain),
            [var numerator, var denominator] => NumberOrNaN(numerator) / NumberOrNaN(denominator),
            _ => double.NaN,
        };
        return double.IsFinite(value)
            ? value + 0.0 // The sum turns −0 into 0.
            : throw new InvalidInputException(
                $"{option} has '{text}', which is not a number. "
                    + "Write decimals with a point, fractions as 1/10 and lists with commas, as in 0.9,1.5."
            );
    }

    private static double NumberOrNaN(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : double.NaN;
}
