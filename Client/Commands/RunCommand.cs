using System.CommandLine;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;

namespace Spreaders.Client.Commands;

/// <summary>"run", and "theory", which is a run with no simulation.</summary>
internal static class RunCommand
{
    public static Command Run() =>
        Create("run", "Rank the nodes as spreaders, by simulating outbreaks that start at each.", simulate: true);

    public static Command Theory() =>
        Create("theory", "Rank the nodes by theory alone, which is quick but can be far off.", simulate: false);

    /// <summary>Carries out an order of "run", "theory" or "choose", and prints its summary.</summary>
    public static async Task CarryOut((RunOrder Order, Execution How) asked, CancellationToken cancellation)
    {
        if (await RunStarter.Run(asked.Order, asked.How, cancellation) is { } record)
        {
            using var folder = new ResultFolder(asked.Order.Folder);
            StudyOutput.Of(folder, record).PrintSummary(asked.How.Notices);
        }
    }

    private static Command Create(string name, string description, bool simulate)
    {
        var command = new Command(name, description);
        var arguments = new OrderArguments(command, simulate);
        command.SetAction((parsed, cancellation) => CarryOut(arguments.Read(parsed), cancellation));
        return command;
    }
}
