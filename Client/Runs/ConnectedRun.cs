using Spreaders.Client.Connections;
using Spreaders.Client.Legacy;
using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Networks;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Runs;

/// <summary>The ways to set a locked folder's run going. Each returns the run's record, or null on --detach.</summary>
internal sealed class ConnectedRun(
    ResultFolder folder,
    GrainConnection connection,
    Execution how,
    CancellationToken cancellation
)
{
    /// <summary>Starts a new run. The folder's finished results stay until the new ones are complete.</summary>
    public async Task<StudyRecord?> Start(RunOrder order, LoadedStudy loaded, Ticket? replaced, bool buildsOn = false)
    {
        if (replaced?.Cluster is { } cluster)
        {
            if (how.IsClusterOf(replaced))
            {
                await Remote(replaced).Discard();
            }
            else
            {
                how.Notices.Warn($"The run that this replaces is left on the cluster at {cluster} until it expires.");
            }
        }

        connection.CloseState();
        folder.Checkpoint.Delete();
        var ticket = WriteTicket(Guid.NewGuid(), order, loaded, buildsOn);
        connection.OpenState(folder.Checkpoint.StateFile);
        return await Launch(ticket, loaded.Network, order.Detach);
    }

    /// <summary>Starts a run that takes over the sums of the folder's finished ranking.</summary>
    public Task<StudyRecord?> BuildOn(RunOrder order, LoadedStudy loaded, RunRecord earlier)
    {
        var wanted = loaded.Run.Parameters;
        if (wanted is { Runs: not null, Plain: true } && wanted.Runs != earlier.Parameters.Runs)
        {
            how.Notices.Tell("With --plain, another number of runs draws other outbreaks, so all are simulated anew.");
            return Start(order, loaded, null);
        }

        var continued = ((RunRecord)loaded.Run).BuildingOn(earlier);
        try
        {
            // Reading the whole file checks it.
            _ = SumsFile.Read(folder[ResultFolder.Sums], continued).Count();
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            how.Notices.Warn($"{folder[ResultFolder.Sums]} is missing or damaged, so the earlier work is done again.");
            return Start(order, loaded, null);
        }

        how.Notices.Tell($"Building on the finished run in {order.Folder}.");
        return Start(order, loaded with { Run = continued }, null, buildsOn: true);
    }

    /// <summary>Carries on with a repeated run. With --overwrite, a failed, damaged or absent one restarts.</summary>
    public async Task<StudyRecord?> CarryOn(RunOrder order, LoadedStudy loaded, Ticket earlier)
    {
        try
        {
            connection.OpenState(folder.Checkpoint.StateFile);
            var phase = await Remote(earlier).Phase();
            var isElsewhere = phase == RunPhase.Unknown && !how.IsClusterOf(earlier);
            if (!order.Overwrite || !(isElsewhere || phase == RunPhase.Failed))
            {
                WarnIfUnknown(earlier, phase);
                how.Notices.Tell($"Carrying on with the unfinished {earlier.Run.Noun} in {order.Folder}.");

                // The run keeps the kernel and the defaults of the release that started it.
                var begun = earlier.Run;
                var run = loaded.Run with { KernelVersion = begun.KernelVersion, Parameters = begun.Parameters };
                var ticket = WriteTicket(earlier.Id, order, loaded with { Run = run }, earlier.BuildsOn);
                return await Launch(ticket, loaded.Network, order.Detach, phase);
            }
        }
        catch (FailureException failure) when (failure.StateIsDamaged && order.Overwrite)
        {
            how.Notices.Warn($"The stored state of the run in {order.Folder} is damaged, so it starts afresh.");
        }

        return await Start(order, loaded, earlier);
    }

    /// <summary>Carries on with no order: the network comes from the stored state.</summary>
    public Task<StudyRecord> Resume(Ticket ticket) =>
        WithResumeHint(ticket, async () =>
        {
            connection.OpenState(folder.Checkpoint.StateFile);
            var remote = Remote(ticket);
            var phase = await remote.Phase();
            WarnIfUnknown(ticket, phase);
            var network = await remote.Download();
            await (phase == RunPhase.Done ? Task.CompletedTask : remote.Start(folder));
            return await Collect(ticket, network);
        });

    private Ticket WriteTicket(Guid id, RunOrder order, LoadedStudy loaded, bool buildsOn)
    {
        var ticket = new Ticket(id, how.Cluster?.WithoutPassword, order.Report, loaded.Run)
        {
            FormatVersion = loaded.Run.FormatVersion,
            BuildsOn = buildsOn,
            Lists = loaded.Lists,
            Attributes = loaded.Attributes,
        };
        folder.Checkpoint.WriteTicket(ticket);
        return ticket;
    }

    private Task<StudyRecord?> Launch(Ticket ticket, Network network, bool detach, RunPhase phase = RunPhase.Unknown) =>
        WithResumeHint(ticket, async () =>
        {
            // Collecting a finished run writes nothing to the store, so it works when that is full.
            if (phase != RunPhase.Done)
            {
                await Remote(ticket).Upload(network);
                await Remote(ticket).Start(folder);
            }

            if (!detach)
            {
                return await Collect(ticket, network);
            }

            var name = SafeText.Of(CommandLineText.Quote(folder.Path));
            Console.WriteLine(
                $"Started on the cluster. Watch it with 'spreaders status {name}', "
                    + $"and collect it with 'spreaders resume {name}'."
            );
            return null;
        });

    private Task<StudyRecord> Collect(Ticket ticket, Network network) =>
        new RunCollector(folder, ticket, connection, how, cancellation).Collect(network);

    private RemoteRun Remote(Ticket ticket) => new(ticket, connection, how, cancellation);

    private void WarnIfUnknown(Ticket ticket, RunPhase phase)
    {
        if (phase == RunPhase.Unknown && !connection.IsEmbedded)
        {
            how.RequireClusterOf(ticket, phase);
            how.Notices.Warn("The cluster does not have this run (any more), so it starts from the beginning.");
        }
    }

    private async Task<T> WithResumeHint<T>(Ticket ticket, Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (OperationCanceledException)
        {
            var name = CommandLineText.Quote(folder.Path);
            throw new FailureException(
                ticket.Cluster is null
                    ? $"Interrupted. Finished batches are saved: repeat the command, or run 'spreaders resume {name}'."
                    : $"Interrupted. The run goes on in the cluster: 'spreaders resume {name}' collects it, "
                        + $"and 'spreaders cancel {name}' stops it."
            );
        }
    }
}
