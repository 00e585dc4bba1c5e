using System.Diagnostics;
using Spreaders.Client.Connections;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Grains;
using Spreaders.Silo.Diagnostics;

namespace Spreaders.Client.Runs;

/// <summary>Locks an order's folder, loads its network, and acts on the <see cref="FolderDecision"/>.</summary>
internal static class RunStarter
{
    /// <summary>The finished run's record, or null if the order was to detach.</summary>
    public static async Task<RunRecord?> Run(RunOrder order, Execution how, CancellationToken cancellation)
    {
        using var telemetry = TelemetryExport.Start("spreaders", "client");
        using var span = Telemetry.Source.StartActivity("run");
        using var folder = new ResultFolder(order.Folder);
        folder.Lock();
        folder.RequireOwnFilesOnly();
        var contents = FolderContents.Read(folder, order.Overwrite);

        // An embedded silo starts while the network is read. A cluster waits until the input has proved good.
        var mayUseCluster =
            how.Cluster is not null || contents is FolderContents.Unfinished { Ticket.Cluster: not null };
        var embedded = mayUseCluster ? null : how.Connect(cancellation);
        var loaded = await Task.Run(() => LoadedNetwork.For(order, how.Notices), cancellation).WaitAsync(cancellation);
        if (loaded.Attributes is not null)
        {
            folder.RequireOwnAttributes();
        }

        var decision = FolderDecision.Of(contents, loaded.Run, order, onCluster: how.Cluster is not null);
        if (decision is FolderDecision.Start && contents is FolderContents.Finished { Damage: { } damage })
        {
            how.Notices.Tell(
                $"{damage[..(damage.LastIndexOf(". ", StringComparison.Ordinal) + 1)]} The run is done again."
            );
        }

        return decision switch
        {
            FolderDecision.Start(var replaced) => await Connected(run => run.Start(order, loaded, replaced)),
            FolderDecision.CarryOn(var ticket) => await CarryOn(ticket),
            FolderDecision.BuildOn(var record) => await Connected(run => run.BuildOn(order, loaded, record)),
            FolderDecision.Keep(var record) => await Keep(order, folder, record, embedded, how, cancellation),
            FolderDecision.Refuse(var reason) => throw new InvalidInputException(reason),
            _ => throw new UnreachableException(),
        };

        async Task<RunRecord?> CarryOn(Ticket ticket)
        {
            var where = how.For(ticket);
            GrainConnection connection;
            try
            {
                connection = await Connect(where);
            }
            catch (FailureException failure) when (order.Overwrite && how.Cluster is null)
            {
                // Only the ticket names that cluster, and the order has leave to replace it.
                how.Notices.Warn(failure.Message);
                return await Connected(run => run.Start(order, loaded, ticket));
            }

            await using (connection)
            {
                return await new ConnectedRun(folder, connection, where, cancellation).CarryOn(order, loaded, ticket);
            }
        }

        async Task<RunRecord?> Connected(Func<ConnectedRun, Task<RunRecord?>> action)
        {
            await using var connection = await Connect(how);
            return await action(new ConnectedRun(folder, connection, how, cancellation));
        }

        Task<GrainConnection> Connect(Execution where) => embedded ?? where.Connect(cancellation);
    }

    /// <summary>Carries on from the folder alone, which the caller has locked.</summary>
    public static async Task<RunRecord> Resume(
        ResultFolder folder,
        Ticket ticket,
        Execution how,
        CancellationToken cancellation
    )
    {
        using var telemetry = TelemetryExport.Start("spreaders", "client");
        using var span = Telemetry.Source.StartActivity("run");
        folder.RequireOwnFilesOnly();
        how = how.For(ticket);
        await using var connection = await how.Connect(cancellation);
        return await new ConnectedRun(folder, connection, how, cancellation).Resume(ticket);
    }

    private static async Task<RunRecord> Keep(
        RunOrder order,
        ResultFolder folder,
        RunRecord record,
        Task<GrainConnection>? unneeded,
        Execution how,
        CancellationToken cancellation
    )
    {
        var origin = record.KernelVersion < Kernel.Version ? ", as an earlier release made it" : "";
        how.Notices.Tell(
            $"{order.Folder} already holds this run{origin}.{(order.KeepIfSame ? "" : " Add --overwrite to do it again.")}"
        );
        if (unneeded is not null)
        {
            await (await unneeded).DisposeAsync();
        }

        if (order.Report && !File.Exists(folder[ResultFolder.Report]))
        {
            await Report.TryWrite(folder, record, how.Notices, cancellation);
        }

        return record;
    }
}
