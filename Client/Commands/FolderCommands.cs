using System.CommandLine;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Core;

namespace Spreaders.Client.Commands;

/// <summary>"resume" and "cancel", and what all commands share that find a run from its result folder.</summary>
internal static class FolderCommands
{
    public delegate Task FolderAction(ResultFolder folder, Execution how, ParseResult parsed, CancellationToken token);

    public static Command Resume() =>
        Create("resume", "Carry on with the run of a folder, wait for it, and write its results.", Resume);

    public static Command Cancel()
    {
        var command = Create("cancel", "Stop the run of a folder and delete its checkpoint.", Cancel);
        command.With(new Option<bool>("--force") { Description = "Free the folder even if the run's cluster is gone" });
        return command;
    }

    public static Command Create(string name, string description, FolderAction action)
    {
        var command = new Command(name, description);
        var path = command.Folder();
        var execution = new ExecutionArguments(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var folder = new ResultFolder(parsed.GetValue(path)!);
            if (!folder.Checkpoint.Exists && folder.ReadAnyRecord() is null)
            {
                throw new InvalidInputException($"{folder.Path} holds no run. Name the --out folder of one.");
            }

            await action(folder, execution.Read(parsed), parsed, cancellation);
        });
        return command;
    }

    /// <summary>The record of a finished run, whose files must all be as it wrote them, bar the report.</summary>
    public static StudyRecord Finished(ResultFolder folder)
    {
        var record = folder.ReadAnyRecord()
            ?? throw new InvalidInputException(
                $"{folder[ResultFolder.Record]} is missing. Repeat the run to write it again."
            );
        StudyOutput.Of(folder, record).RequireWhole();
        return record;
    }

    private static async Task Resume(ResultFolder folder, Execution how, ParseResult _, CancellationToken cancellation)
    {
        folder.Lock();
        var record = folder.Checkpoint.ReadTicket() is { } ticket
            ? await RunStarter.Resume(folder, ticket, how, cancellation)
            : await WithReport(folder, Finished(folder), how.Notices, cancellation);
        StudyOutput.Of(folder, record).PrintSummary(how.Notices);
        if (folder.OwesReport(record))
        {
            throw new FailureException($"{folder.Path} has all its results, but is not finished without its report.");
        }
    }

    /// <summary>The report is written last, so it is what a run lacks that was stopped at the very end.</summary>
    private static async Task<StudyRecord> WithReport(
        ResultFolder folder,
        StudyRecord record,
        Notices notices,
        CancellationToken cancellation
    )
    {
        if (folder.OwesReport(record))
        {
            notices.Tell($"The results are saved, and {ResultFolder.Report} is written from them.");
            await StudyOutput.Of(folder, record).TryWriteReport(notices, cancellation);
        }

        return record;
    }

    private static async Task Cancel(ResultFolder folder, Execution how, ParseResult parsed, CancellationToken token)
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
            await Discard(ticket, how.For(ticket), parsed.GetValue<bool>("--force"), token);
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
        try
        {
            await using var connection = await how.Connect(cancellation);
            var remote = new RemoteRun(ticket, connection, how, cancellation);
            how.RequireClusterOf(ticket, await remote.Phase());
            await remote.Discard();
        }
        catch (Exception fault) when (fault is FailureException or InvalidInputException)
        {
            if (!force)
            {
                var message = $"{fault.Message} If the run's cluster is gone for good, add --force.";
                throw fault is FailureException ? new FailureException(message) : new InvalidInputException(message);
            }

            how.Notices.Warn($"{fault.Message} If the run is still at {ticket.Cluster}, it goes on until it is done.");
        }
    }
}
