using System.CommandLine;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Commands;

/// <summary>"resume" and "cancel", and what all commands share that find a run from its result folder.</summary>
internal static class FolderCommands
{
    public static Command Resume() =>
        Create("resume", "Carry on with the run of a folder, wait for it, and write its results.", _ => Resume);

    public static Command Cancel()
    {
        var force = new Option<bool>("--force") { Description = "Free the folder even if the run's cluster is gone" };
        var command = Create("cancel", "Stop the run of a folder and delete its checkpoint.", parsed =>
            (folder, how, cancellation) => Cancel(folder, how, parsed.GetValue(force), cancellation)
        );
        command.Options.Add(force);
        return command;
    }

    public static Command Create(
        string name,
        string description,
        Func<ParseResult, Func<ResultFolder, Execution, CancellationToken, Task>> action
    )
    {
        var command = new Command(name, description);
        var path = command.Folder();
        var execution = new ExecutionArguments(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var folder = new ResultFolder(parsed.GetValue(path)!);
                if (!folder.Checkpoint.Exists && folder.ReadRecord() is null)
                {
                    throw new InvalidInputException($"{folder.Path} holds no run. Name the --out folder of one.");
                }

                await action(parsed)(folder, execution.Read(parsed), cancellation);
            }
        );
        return command;
    }

    public static RunRecord Finished(ResultFolder folder)
    {
        var record = folder.ReadRecord()
            ?? throw new InvalidInputException(
                $"{folder[ResultFolder.Record]} is missing. Repeat the run to write it again."
            );
        folder.RequireWhole(record);
        return record;
    }

    private static async Task Resume(ResultFolder folder, Execution how, CancellationToken cancellation)
    {
        folder.Lock();
        var record = folder.Checkpoint.ReadTicket() is { } ticket
            ? await RunStarter.Resume(folder, ticket, how, cancellation)
            : Finished(folder);
        Summary.Print(record, folder.Path);
    }

    private static async Task Cancel(ResultFolder folder, Execution how, bool force, CancellationToken cancellation)
    {
        if (!folder.Checkpoint.Exists)
        {
            Finished(folder);
            Console.WriteLine("The run is already done; its results are kept.");
            return;
        }

        var ticket = folder.Checkpoint.ReadTicketUnlessDamaged();
        if (ticket?.Cluster is not null)
        {
            await Discard(ticket, how.For(ticket), force, cancellation);
        }
        else if (folder.IsInUse)
        {
            throw new InvalidInputException(
                $"The run of {folder.Path} lives in another process. Stop that with Ctrl-C first."
            );
        }

        // A client that is still attached to a cluster run sees the cancellation and tidies up for itself.
        if (!folder.IsInUse)
        {
            folder.Lock();
            folder.Checkpoint.Delete();
        }

        Console.WriteLine("Cancelled.");
    }

    private static async Task Discard(Ticket ticket, Execution how, bool force, CancellationToken cancellation)
    {
        const string Remedy = "If the run's cluster is gone for good, add --force.";
        try
        {
            await using var connection = await how.Connect(cancellation);
            var launch = new RunLaunch(ticket, connection, new RetryPolicy(connection, how.Notices, cancellation));
            if (await launch.Phase() == RunPhase.Unknown)
            {
                how.RequireClusterOf(ticket);
            }

            await launch.Discard();
        }
        catch (Exception fault) when (fault is FailureException or InvalidInputException)
        {
            if (!force)
            {
                var message = $"{fault.Message} {Remedy}";
                throw fault is FailureException ? new FailureException(message) : new InvalidInputException(message);
            }

            how.Notices.Warn($"{fault.Message} If the run is still at {ticket.Cluster}, it goes on until it is done.");
        }
    }
}
