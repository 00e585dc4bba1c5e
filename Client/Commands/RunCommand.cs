using System.CommandLine;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;

namespace Spreaders.Client.Commands;

/// <summary>"run", and "theory", which is a run with no simulation.</summary>
internal static class RunCommand
{
    public static Command Run() =>
        Create("run", "Rank the nodes as spreaders, by simulating outbreaks that start at each.", simulate: true);

    public static Command Theory() =>
        Create("theory", "Rank the nodes by theory alone, which is quick but can be far off.", simulate: false);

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
