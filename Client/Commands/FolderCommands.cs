using System.CommandLine;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Commands;

/// <summary>"status", "resume" and "cancel", which find a run from its result folder.</summary>
internal static class FolderCommands
{
    public static Command Status() => Create("status", "Show how far the run of a folder has come.", Status);

    public static Command Resume() =>
        Create("resume", "Carry on with the run of a folder, wait for it, and write its results.", Resume);

    public static Command Cancel() => Create("cancel", "Stop the run of a folder and delete its checkpoint.", Cancel);

    private static Command Create(
        string name,
        string description,
        Func<ResultFolder, Execution, CancellationToken, Task> action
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

                await action(folder, execution.Read(parsed), cancellation);
            }
        );
        return command;
    }

    private static async Task Status(ResultFolder folder, Execution how, CancellationToken cancellation)
    {
        var name = SafeText.Of(folder.Path);
        var resume = $"spreaders resume {SafeText.Of(CommandLineText.Quote(folder.Path))}";
        if (folder.Checkpoint.ReadTicket() is not { } ticket)
        {
            Finished(folder);
            Console.WriteLine($"Done. The results are in {name}.");
        }
        else if (ticket.Cluster is null)
        {
            var progress = folder.Checkpoint.ReadProgress() ?? "not started";
            Console.WriteLine(
                folder.IsInUse
                    ? $"Running in another process: {SafeText.Of(progress)}."
                    : $"Interrupted: {SafeText.Of(progress)}. Carry on with: {resume}"
            );
        }
        else
        {
            await using var connection = await how.For(ticket).Connect(cancellation);
            var status = await new Patience(connection, how.Notices, cancellation).With(() =>
                ticket.Grain(connection).Status(TimeSpan.FromSeconds(0.5))
            );
            if (status.Phase == RunPhase.Unknown)
            {
                how.For(ticket).RequireClusterOf(ticket);
            }

            Console.WriteLine(
                status.Phase switch
                {
                    RunPhase.Done => $"Done on the cluster. Collect the results with: {resume}",
                    RunPhase.Failed => throw new FailureException(
                        $"The run failed. {status.Trouble} To try again: {resume}"
                    ),
                    _ when status.IsGoing => $"Running: {SafeText.Of(ProgressText.Line(status))}.",
                    _ => throw new FailureException(RunCollector.Gone),
                }
            );
        }
    }

    private static async Task Resume(ResultFolder folder, Execution how, CancellationToken cancellation)
    {
        folder.Lock();
        var record = folder.Checkpoint.ReadTicket() is { } ticket
            ? await RunStarter.Resume(folder, ticket, how, cancellation)
            : Finished(folder);
        Summary.Print(record, folder.Path);
    }

    private static async Task Cancel(ResultFolder folder, Execution how, CancellationToken cancellation)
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
            await Discard(ticket, folder, how.For(ticket), cancellation);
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

    private static async Task Discard(Ticket ticket, ResultFolder folder, Execution how, CancellationToken cancellation)
    {
        try
        {
            await using var connection = await how.Connect(cancellation);
            var (patience, run) = (new Patience(connection, how.Notices, cancellation), ticket.Grain(connection));
            if ((await patience.With(() => run.Status(TimeSpan.Zero))).Phase == RunPhase.Unknown)
            {
                how.RequireClusterOf(ticket);
            }

            await patience.With(run.Discard);
        }
        catch (FailureException failure)
        {
            throw new FailureException(
                $"{failure.Message} If the cluster is gone for good, delete {folder.Checkpoint.Folder}."
            );
        }
    }

    private static RunRecord Finished(ResultFolder folder)
    {
        var record = folder.ReadRecord()
            ?? throw new InvalidInputException(
                $"{folder[ResultFolder.Record]} is missing. Repeat the run to write it again."
            );
        folder.RequireWhole(record);
        return record;
    }
}
