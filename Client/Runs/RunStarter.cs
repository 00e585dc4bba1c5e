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
        var loaded = await Interruptible.Run(() => LoadedNetwork.For(order, how.Notices), cancellation);
        if (loaded.Attributes is not null)
        {
            folder.RequireOwnAttributes();
        }

        var decision = FolderDecision.Of(contents, loaded.Run, order, onCluster: how.Cluster is not null);
        if (decision is FolderDecision.Start && contents is FolderContents.Finished { Damage: { } damage })
        {
            // The last sentence of the damage is its remedy, which this run is about to apply.
            var cause = damage[..(damage.LastIndexOf(". ", StringComparison.Ordinal) + 1)];
            how.Notices.Tell($"{cause} The run is done again.");
        }

        return decision switch
        {
            FolderDecision.Start(var replaced) => await Connected(run => run.Start(order, loaded, replaced)),
            FolderDecision.CarryOn(var ticket) => await CarryOn(ticket),
            FolderDecision.BuildOn(var record) => await Connected(run => run.BuildOn(order, loaded, record)),
            FolderDecision.Keep(var record) => await Keep(record),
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
                // The ticket's cluster is gone and the user named none, so --overwrite starts afresh on this machine.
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

        async Task<RunRecord> Keep(RunRecord record)
        {
            var origin = record.KernelVersion < Kernel.Version ? ", as an earlier release made it" : "";
            var remedy = order.KeepIfSame ? "" : " Add --overwrite to do it again.";
            how.Notices.Tell($"{order.Folder} already holds this run{origin}.{remedy}");
            if (embedded is not null)
            {
                await (await embedded).DisposeAsync();
            }

            if (order.Report && !File.Exists(folder[ResultFolder.Report]))
            {
                await Report.TryWrite(folder, record, how.Notices, cancellation);
            }

            return record;
        }

        Task<GrainConnection> Connect(Execution where) => embedded ?? where.Connect(cancellation);
    }

    /// <summary>Carries on from the folder alone, which the caller has locked.</summary>
    public static async Task<RunRecord> Resume(
        ResultFolder folder,
        Ticket ticket,
        Execution how,
        CancellationToken token
    )
    {
        using var telemetry = TelemetryExport.Start("spreaders", "client");
        using var span = Telemetry.Source.StartActivity("run");
        folder.RequireOwnFilesOnly();
        how = how.For(ticket);
        await using var connection = await how.Connect(token);
        return await new ConnectedRun(folder, connection, how, token).Resume(ticket);
    }
}
