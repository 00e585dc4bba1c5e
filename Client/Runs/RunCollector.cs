using System.Diagnostics;
using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Runs;

/// <summary>Waits for a started run, has it redo what the store has lost, and finishes its folder.</summary>
internal sealed class RunCollector(
    ResultFolder folder,
    Ticket ticket,
    GrainConnection connection,
    Execution how,
    CancellationToken cancellation
)
{
    /// <summary>Often enough for a smooth progress bar.</summary>
    private static readonly TimeSpan StatusInterval = TimeSpan.FromSeconds(0.25);

    /// <summary>A store that loses data more often than this is taken to be beyond repair.</summary>
    private const int MostRepairs = 5;

    private readonly RemoteRun remote = new(ticket, connection, how, cancellation);

    public static string Gone(Ticket ticket) =>
        "The cluster no longer has this run: it was cancelled, was not collected in time, or Redis has lost it. "
        + $"To start again, repeat its command with the same --out: {ticket.Run.Command}";

    /// <summary>Has the run redo whatever the store turns out to have lost.</summary>
    public async Task<StudyRecord> Collect(Network network)
    {
        for (var repairs = 0; ; repairs++)
        {
            var status = await ProgressDisplay.Show(how.Notices, show => Wait(network, show));
            if (status.Phase == RunPhase.Failed && repairs < MostRepairs && await remote.MissingUpload() is { } lost)
            {
                how.Notices.Warn($"The store has lost the run's {lost}, which is uploaded again.");
                await remote.Upload(network);
                await remote.Start(folder);
                continue;
            }

            if (status.Phase == RunPhase.Failed)
            {
                const string Comfort = "Finished work is kept for the next try.";
                throw new FailureException($"The run failed. {status.Trouble} {Comfort}");
            }

            if (status.Phase != RunPhase.Done)
            {
                folder.Checkpoint.Delete();
                throw new FailureException(Gone(ticket));
            }

            try
            {
                return await Finish(network, status);
            }
            catch (LostDataException) when (repairs < MostRepairs)
            {
                how.Notices.Warn("The store has lost a part of the results, which is computed again.");
                await remote.Repair();
            }
            catch (Exception fault) when (fault is LostDataException or InvalidDataException)
            {
                var text = $"The stored results cannot be read. {Faults.Describe(fault)} Start again with --overwrite.";
                throw new FailureException(text) { StateIsDamaged = true };
            }
        }
    }

    private async Task<StudyRecord> Finish(Network network, RunStatus status)
    {
        StudyRecord record;
        try
        {
            var done = new DoneRun(ticket, network, status, connection, how);
            record = await StudyOutput.Of(folder, ticket.Run).Write(done, cancellation);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new FailureException(
                $"The results could not be written to {folder.Path}: {fault.Message.TrimEnd('.')}. "
                    + "The work is saved; repeat the command to write them."
            );
        }

        // The checkpoint goes first: a folder must never point at a run that has been discarded.
        connection.CloseState();
        folder.Checkpoint.Delete();
        if (!connection.IsEmbedded)
        {
            await ticket.Grain(connection).Discard().IgnoringFaults();
        }

        if (ticket.Report)
        {
            await StudyOutput.Of(folder, record).TryWriteReport(how.Notices, cancellation);
        }

        return record;
    }

    private async Task<RunStatus> Wait(Network network, Action<RunStatus> show)
    {
        var saved = Stopwatch.StartNew();
        var watch = LeaderWatch.For(folder, ticket);
        while (true)
        {
            var status = await remote.Status(StatusInterval);
            show(status);
            if (!status.IsGoing)
            {
                return status;
            }

            // "status" cannot call an embedded silo, so it learns of the run through files.
            if (connection.IsEmbedded && saved.Elapsed.TotalSeconds > 1)
            {
                folder.Checkpoint.WriteProgress(ProgressText.Line(status with { SecondsLeft = null }));
                await (watch?.AnswerIfAsked(connection, network) ?? Task.CompletedTask).WaitAsync(cancellation);
                saved.Restart();
            }
        }
    }
}
