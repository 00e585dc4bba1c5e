using System.Diagnostics;
using Spreaders.Client.Pages;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;
using Spreaders.Grains;
using Spreaders.Silo;

namespace Spreaders.Client.Runs;

/// <summary>Decides what an order means for its folder (a new run, a resumed one, or one already done) and sets it going.</summary>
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
        var earlier = EarlierRun.Unfinished(folder, order);

        // An embedded silo starts while the network is read. A cluster waits until the input has proved good.
        var embedded = how.Cluster is null && earlier?.Cluster is null ? how.Connect(cancellation) : null;
        var (network, description) = await Task.Run(() => Load(order, how), cancellation).WaitAsync(cancellation);
        if (order.Report && !order.Detach)
        {
            PlotlyFigure.WarmUp();
        }

        if (earlier is null && EarlierRun.Finished(folder, description, order) is { } finished)
        {
            how.Notices.Tell(
                $"{order.Folder} already holds this run.{(order.KeepIfSame ? "" : " Add --overwrite to do it again.")}"
            );
            await (embedded is null ? default : (await embedded).DisposeAsync());
            if (order.Report && !File.Exists(folder[ResultFolder.Report]))
            {
                await Report.TryWrite(folder, finished, how.Notices, cancellation);
            }

            return finished;
        }

        var resumes =
            earlier is not null
            && earlier.Run.IsSameRunAs(description)
            && (earlier.Cluster is not null || how.Cluster is null);
        if (earlier is not null && !resumes && !order.Overwrite)
        {
            EarlierRun.RequireSame(earlier.Run, description, order);
            throw new InvalidInputException(
                $"{order.Folder} holds this run, unfinished, from outside any cluster. Carry on with 'spreaders resume {order.Folder}', or start afresh with --overwrite."
            );
        }

        how = resumes ? how.For(earlier!) : how;
        await using var connection = await (embedded ?? how.Connect(cancellation));
        var patience = new Patience(connection, how.Notices, cancellation);
        if (!resumes && earlier?.Cluster is not null)
        {
            await Abandon(earlier, connection, patience, how);
        }

        resumes = resumes && TryOpen(connection, folder, order.Overwrite);
        var ticket = new Ticket(
            resumes ? earlier!.Id : Guid.NewGuid(),
            how.Cluster?.WithoutPassword,
            order.Report,
            description
        );
        if (resumes)
        {
            await new RunLaunch(earlier!, connection, patience).CheckKnown(how);
            how.Notices.Tell($"Carrying on with the unfinished run in {order.Folder}.");
        }
        else
        {
            folder.Checkpoint.Delete();
        }

        folder.Checkpoint.WriteTicket(ticket);
        if (!resumes)
        {
            connection.OpenState(folder.Checkpoint.StateFile);
        }

        return await WithResumeHint(folder, ticket, async () =>
        {
            var launch = new RunLaunch(ticket, connection, patience);
            await launch.Upload(network);
            await launch.Start();
            if (order.Detach)
            {
                var name = SafeText.Of(CommandLineText.Quote(order.Folder));
                Console.WriteLine(
                    $"Started on the cluster. Watch it with 'spreaders status {name}', and collect it with 'spreaders resume {name}'."
                );
                return null;
            }

            return await new RunCollector(folder, ticket, connection, how, cancellation).Collect(network);
        });
    }

    /// <summary>Carries on from the folder alone: the network comes from the stored state.</summary>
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
        connection.OpenState(folder.Checkpoint.StateFile);
        var patience = new Patience(connection, how.Notices, cancellation);
        return await WithResumeHint(folder, ticket, async () =>
        {
            var launch = new RunLaunch(ticket, connection, patience);
            await launch.CheckKnown(how);
            var network = await launch.Download();
            await launch.Start();
            return await new RunCollector(folder, ticket, connection, how, cancellation).Collect(network);
        });
    }

    private static (Network, RunRecord) Load(RunOrder order, Execution how)
    {
        using var span = Telemetry.Source.StartActivity("load");
        var clock = Stopwatch.StartNew();
        if (order.Source is FileSource { Path: "-" } && !Console.IsInputRedirected)
        {
            how.Notices.Tell("Reading the network from the keyboard; end it with Ctrl-D.");
        }

        var (network, read, notices) = order.Source.Load();
        foreach (var notice in notices)
        {
            how.Notices.Tell(notice);
        }

        span?.SetTag("spreaders.nodes", network.NodeCount).SetTag("spreaders.edges", network.EdgeCount);
        return (
            network,
            new RunRecord
            {
                Command = CommandLineText.Of(order.Source, order.Parameters),
                Parameters = order.Parameters.On(network),
                Network = new NetworkRecord(order.Source.Name, NetworkCodec.Hash(network), read),
                Nodes = network.NodeCount,
                Edges = network.EdgeCount,
                LambdaMax = network.LargestEigenvalue,
                ThresholdAnnealed = DegreeMoments.Of(network).AnnealedThreshold,
                Notes = notices,
                Timings = new Timings(clock.Elapsed.TotalSeconds, 0, 0),
            }
        );
    }

    private static async Task Abandon(Ticket earlier, GrainConnection connection, Patience patience, Execution how)
    {
        if (how.Cluster?.WithoutPassword != earlier.Cluster)
        {
            how.Notices.Warn(
                $"The run that this replaces is left on the cluster at {earlier.Cluster} until it expires."
            );
        }
        else
        {
            await patience.With(() => earlier.Grain(connection).Discard());
        }
    }

    private static bool TryOpen(GrainConnection connection, ResultFolder folder, bool overwrite)
    {
        try
        {
            connection.OpenState(folder.Checkpoint.StateFile);
            return true;
        }
        catch (FailureException failure) when (failure.StateIsDamaged && overwrite)
        {
            return false;
        }
    }

    private static async Task<T> WithResumeHint<T>(ResultFolder folder, Ticket ticket, Func<Task<T>> work)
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
                    : $"Interrupted. The run goes on in the cluster: 'spreaders resume {name}' collects it, and 'spreaders cancel {name}' stops it."
            );
        }
    }
}
