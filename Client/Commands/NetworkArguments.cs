using System.CommandLine;
using Spreaders.Client.Options;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Core;

namespace Spreaders.Client.Commands;

/// <summary>The argument and options of every command that reads a network.</summary>
internal sealed class NetworkArguments
{
    private readonly Argument<string> path;

    public NetworkArguments(Command command, bool optional = false)
    {
        path = new Argument<string>("NETWORK")
        {
            Description = "A network file, such as a list of pairs in contact, or - for standard input"
                + (optional ? " [default: a random network with hubs, as an example]" : ""),
            Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        command.Arguments.Add(path);
        ReadingOptions.Table.DeclareOn(command);
    }

    public NetworkSource Source(ParseResult parsed, Notices notices)
    {
        var table = ReadingOptions.Table;
        if (parsed.GetValue(path) is { } file)
        {
            return new FileSource(file, table.Read(parsed, notices));
        }

        string[] names = [.. table.Rows.Select(row => row.Name)];
        return table.AnyGiven(parsed)
            ? throw new InvalidInputException(
                $"{string.Join(", ", names[..^1])} and {names[^1]} describe a file, but no NETWORK is given."
            )
            : GeneratedSource.Papers;
    }
}
