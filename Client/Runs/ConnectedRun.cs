using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Networks;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Runs;

/// <summary>The ways to set a locked folder's run going. Each gives its record, or null if told to detach.</summary>
internal sealed class ConnectedRun(
    ResultFolder folder,
    GrainConnection connection,
    Execution how,
    CancellationToken cancellation
)
{
    private readonly RetryPolicy patience = new(connection, how.Notices, cancellation);

    /// <summary>Starts from nothing. Finished results stay until the new ones are complete.</summary>
    public async Task<RunRecord?> Start(RunOrder order, LoadedNetwork loaded, Ticket? replaced, bool buildsOn = false)
    {
        if (replaced?.Cluster is not null)
        {
            await Abandon(replaced);
        }

        connection.CloseState();
        folder.Checkpoint.Delete();
        var ticket = WriteTicket(Guid.NewGuid(), order, loaded, buildsOn);
        connection.OpenState(folder.Checkpoint.StateFile);
        return await Launch(ticket, loaded.Network, order.Detach);
    }

    /// <summary>Starts a run that takes over the sums of the folder's finished one.</summary>
    public Task<RunRecord?> BuildOn(RunOrder order, LoadedNetwork loaded, RunRecord earlier)
    {
        var wanted = loaded.Run.Parameters;
        if (wanted is { Runs: not null, Guided: false } && wanted.Runs != earlier.Parameters.Runs)
        {
            how.Notices.Tell("With --plain, another number of runs draws other avalanches, so all are simulated anew.");
            return Start(order, loaded, null);
        }

        try
        {
            _ = SumsFile.Read(folder[ResultFolder.Sums], loaded.Run).Count();
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            how.Notices.Warn($"{folder[ResultFolder.Sums]} is missing or damaged, so the earlier work is done again.");
            return Start(order, loaded, null);
        }

        how.Notices.Tell($"Building on the finished run in {order.Folder}.");
        return Start(order, loaded, null, buildsOn: true);
    }

    /// <summary>
    /// Carries on with a repeated run. With leave to overwrite, one that is failed, damaged or elsewhere starts afresh.
    /// </summary>
    public async Task<RunRecord?> CarryOn(RunOrder order, LoadedNetwork loaded, Ticket earlier)
    {
        try
        {
            connection.OpenState(folder.Checkpoint.StateFile);
            var launch = new RunLaunch(earlier, connection, patience);
            var phase = await launch.Phase();
            var isElsewhere = phase == RunPhase.Unknown && !how.IsClusterOf(earlier);
            if (!order.Overwrite || !(isElsewhere || phase == RunPhase.Failed))
            {
                launch.CheckKnown(phase, how);
                how.Notices.Tell($"Carrying on with the unfinished run in {order.Folder}.");

                // A run ends as the release that started it understood it.
                var run = loaded.Run with
                {
                    KernelVersion = earlier.Run.KernelVersion,
                    Parameters = earlier.Run.Parameters,
                };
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
    public Task<RunRecord> Resume(Ticket ticket)
    {
        connection.OpenState(folder.Checkpoint.StateFile);
        return WithResumeHint(ticket, async () =>
        {
            var launch = new RunLaunch(ticket, connection, patience);
            var phase = await launch.Phase();
            launch.CheckKnown(phase, how);
            var network = await launch.Download();
            await (phase == RunPhase.Done ? Task.CompletedTask : launch.Start(folder));
            return await Collect(ticket, network);
        });
    }

    private Ticket WriteTicket(Guid id, RunOrder order, LoadedNetwork loaded, bool buildsOn)
    {
        var ticket = new Ticket(id, how.Cluster?.WithoutPassword, order.Report, loaded.Run)
        {
            BuildsOn = buildsOn,
            Attributes = loaded.Attributes,
        };
        folder.Checkpoint.WriteTicket(ticket);
        return ticket;
    }

    private Task<RunRecord?> Launch(Ticket ticket, Network network, bool detach, RunPhase phase = RunPhase.Unknown) =>
        WithResumeHint(ticket, async () =>
        {
            // Collecting a finished run writes nothing to the store, so it works when that is full.
            if (phase != RunPhase.Done)
            {
                var launch = new RunLaunch(ticket, connection, patience);
                await launch.Upload(network);
                await launch.Start(folder);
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

    private Task<RunRecord> Collect(Ticket ticket, Network network) =>
        new RunCollector(folder, ticket, connection, how, cancellation).Collect(network);

    private async Task Abandon(Ticket earlier)
    {
        if (!how.IsClusterOf(earlier))
        {
            how.Notices.Warn(
                $"The run that this replaces is left on the cluster at {earlier.Cluster} until it expires."
            );
        }
        else
        {
            await new RunLaunch(earlier, connection, patience).Discard();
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
