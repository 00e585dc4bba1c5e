using System.CommandLine;
using Spreaders.Client.Runs;
using Spreaders.Core;
using Spreaders.Core.Formats;

namespace Spreaders.Client.Commands;

/// <summary>The argument and options of every command that reads a network.</summary>
internal sealed class NetworkArguments
{
    private readonly Argument<string> path;
    private readonly Option<string> format;
    private readonly Option<string> columns;

    public NetworkArguments(Command command, bool optional = false)
    {
        path = new Argument<string>("NETWORK")
        {
            Description =
                $"A network file, or - for standard input{(optional ? " [default: the paper's network]" : "")}",
            Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        command.Arguments.Add(path);
        format = command.Text(
            "--format",
            "NAME",
            $"{string.Join(", ", NetworkFile.FormatNames)} [default: recognised by content]"
        );
        columns = command.Text("--columns", "A,B", "The two node columns, as numbers from 1 or header names");
    }

    public NetworkSource Source(ParseResult parsed) =>
        (parsed.GetValue(path), parsed.GetValue(format), parsed.GetValue(columns)) switch
        {
            ({ } file, var name, var pair) => new FileSource(file, name, pair),
            (null, null, null) => GeneratedSource.Papers,
            _ => throw new InvalidInputException("--format and --columns describe a file, but no NETWORK is given."),
        };
}
