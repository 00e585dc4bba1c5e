using Spreaders.Client.Connections;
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
    public static async Task<StudyRecord?> Run(RunOrder order, Execution how, CancellationToken cancellation)
    {
        using var telemetry = TelemetryExport.Start("spreaders", "client");
        using var span = Telemetry.Source.StartActivity(order.Choice is null ? "run" : "choose");
        using var folder = new ResultFolder(order.Folder);
        folder.Lock();
        var files = order.Choice is null ? FileSet.OfRanking : FileSet.OfChoice;
        folder.RequireOwn(files);
        var contents = FolderContents.Read(folder, order.Overwrite);
        var (ticket, finished, damage) = contents;

        // An embedded silo starts while the network is read. A cluster waits until the input has proved good.
        var embedded = how.Cluster is null && ticket?.Cluster is null ? how.Connect(cancellation) : null;
        var loaded = await Interruptible.Run(() => LoadedStudy.For(order, how.Notices), cancellation);
        StudyOutput.Of(folder, loaded.Run).RequireRoom();
        var decision = contents.Decide(loaded.Run, order, onCluster: how.Cluster is not null);
        if (decision == FolderDecision.Keep)
        {
            var origin = finished!.KernelVersion < Kernel.Version ? ", as an earlier release made it" : "";
            var remedy = order.KeepIfSame ? "" : " Add --overwrite to do it again.";
            how.Notices.Tell($"{order.Folder} already holds this {finished.Noun}{origin}.{remedy}");
            await using var unneeded = embedded is null ? null : await embedded;
            if (order.Report && !File.Exists(folder[ResultFolder.Report]))
            {
                await StudyOutput.Of(folder, finished).TryWriteReport(how.Notices, cancellation);
            }

            return finished;
        }

        // Only a ranking that follows a ranking may read the folder's files, since it writes the same ones again.
        var changesKind = folder.HeldFiles is { } held && held != files;
        if (order.Choice is not null || changesKind)
        {
            RequireInputsKept(order, folder, files);
        }

        if (damage is not null && !changesKind)
        {
            // The last sentence of the damage is its remedy, which this run is about to apply.
            var cause = damage[..(damage.LastIndexOf(". ", StringComparison.Ordinal) + 1)];
            how.Notices.Tell($"{cause} The {finished!.Noun}'s files are written again.");
        }

        var where = decision == FolderDecision.CarryOn ? how.For(ticket!) : how;
        await using var connection = await Connect();
        var run = new ConnectedRun(folder, connection, where, cancellation);
        return decision switch
        {
            FolderDecision.CarryOn => await run.CarryOn(order, loaded, ticket!),
            FolderDecision.BuildOn => await run.BuildOn(order, loaded, (RunRecord)finished!),
            _ => await run.Start(order, loaded, replaced: ticket),
        };

        async Task<GrainConnection> Connect()
        {
            try
            {
                return await (embedded ?? where.Connect(cancellation));
            }
            catch (FailureException failure) when (order.Overwrite && how.Cluster is null && where.Cluster is not null)
            {
                // The ticket's cluster is gone and the user named none, so --overwrite starts afresh on this machine.
                how.Notices.Warn(failure.Message);
                decision = FolderDecision.Start;
                where = how;
                return await how.Connect(cancellation);
            }
        }
    }

    /// <summary>Carries on with a ticket's run from the folder alone, which the caller has locked.</summary>
    public static async Task<StudyRecord> Resume(
        ResultFolder folder,
        Ticket run,
        Execution how,
        CancellationToken token
    )
    {
        using var telemetry = TelemetryExport.Start("spreaders", "client");
        using var span = Telemetry.Source.StartActivity(run.Run is ChoiceRecord ? "choose" : "run");
        StudyOutput.Of(folder, run.Run).RequireRoom();
        how = how.For(run);
        await using var connection = await how.Connect(token);
        return await new ConnectedRun(folder, connection, how, token).Resume(run);
    }

    /// <summary>Refuses an order that reads a file which its own results would replace or delete.</summary>
    private static void RequireInputsKept(RunOrder order, ResultFolder folder, FileSet files)
    {
        string?[] words = [.. order.Source.Arguments, order.Immune, order.Choice?.Among, .. order.Choice?.Sets ?? []];
        if (words.OfType<string>().FirstOrDefault(word => folder.WouldReplace(word, files)) is { } input)
        {
            throw new InvalidInputException(
                $"This command reads {input}, which its results would replace. Copy that file elsewhere, "
                    + "or choose another --out."
            );
        }
    }
}
