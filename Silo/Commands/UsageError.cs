using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Spreaders.Silo.Cluster;

namespace Spreaders.Silo.Commands;

/// <summary>What is wrong with a command line that does not parse, with the nearest name for a mistyped one.</summary>
internal static class UsageError
{
    /// <summary>Null if nothing is.</summary>
    public static string? Of(ParseResult parsed)
    {
        // The parser takes an option that it does not know for a file name.
        var misspelt = parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', '-', ..] })
            ?.Value;
        if (misspelt is null && parsed.Action is not ParseErrorAction)
        {
            return null;
        }

        var root = parsed.RootCommandResult.Command;
        var command = parsed.CommandResult.Command;
        var stray = misspelt ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null);
        var cause = stray is null
            ? Describe(parsed.Errors[0])
            : $"'{stray}' is not a command, option or argument here.{Hint(stray, command)}";
        var help = command == root ? root.Name : $"{root.Name} {command.Name}";
        return $"{RedisAddress.HidePasswords(cause)} See '{help} --help'.";
    }

    private static string Describe(ParseError error) =>
        error.SymbolResult is ArgumentResult { Tokens: [] } none ? $"{none.Argument.Name} is missing." : error.Message;

    private static string Hint(string token, Command command)
    {
        if (token is [>= '0' and <= '9', ..])
        {
            return " Lists take commas and no spaces.";
        }

        var typed = token.Split('=')[0].TrimStart('-').ToLowerInvariant();
        if (TextbookNames.Advice(typed, command) is { } advice)
        {
            return $" {advice}";
        }

        // A name is near if about a third of the typed letters, or fewer, are wrong.
        var names = command.Subcommands.Concat<Symbol>(command.Options).Where(one => !one.Hidden);
        var nearest = names
            .Select(one => (one.Name, Distance: Distance(typed, one.Name.TrimStart('-'))))
            .Where(one => one.Distance <= (typed.Length + 1) / 3)
            .OrderBy(one => one.Distance)
            .FirstOrDefault();
        return nearest.Name is { } name && name != token ? $" Did you mean '{name}'?" : "";
    }

    /// <summary>
    /// The edit distance: the letters added, dropped, changed or swapped with a neighbour. An abbreviation of three
    /// letters or more counts as one edit.
    /// </summary>
    private static int Distance(string typed, string name)
    {
        var edits = new int[typed.Length + 1, name.Length + 1];
        for (var i = 0; i <= typed.Length; i++)
        {
            for (var j = 0; j <= name.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var changed = edits[i - 1, j - 1] + (typed[i - 1] == name[j - 1] ? 0 : 1);
                var isSwap = i > 1 && j > 1 && typed[i - 1] == name[j - 2] && typed[i - 2] == name[j - 1];
                var shifted = 1 + Math.Min(edits[i - 1, j], edits[i, j - 1]);
                edits[i, j] = Math.Min(Math.Min(changed, shifted), isSwap ? edits[i - 2, j - 2] + 1 : changed);
            }
        }

        var isShortened = typed.Length >= 3 && name.StartsWith(typed, StringComparison.Ordinal);
        return Math.Min(edits[typed.Length, name.Length], isShortened ? 1 : int.MaxValue);
    }
}
