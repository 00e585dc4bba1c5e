using System.CommandLine;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;

namespace Spreaders.Client.Commands;

/// <summary>"run", and "theory", which is a run with no simulation.</summary>
internal static class RunCommand
{
    public static Command Run() =>
        Create("run", "Simulate outbreaks from every node, compare with theory, and rank the nodes.", simulate: true);

    public static Command Theory() =>
        Create("theory", "Rank the nodes by theory alone, with no simulation.", simulate: false);

    private static Command Create(string name, string description, bool simulate)
    {
        var command = new Command(name, description);
        var arguments = new OrderArguments(command, simulate);
        command.SetAction(async (parsed, cancellation) =>
        {
            var (order, how) = arguments.Read(parsed);
            if (await RunStarter.Run(order, how, cancellation) is { } record)
            {
                Summary.Print(record, order.Folder);
            }
        });
        return command;
    }
}
