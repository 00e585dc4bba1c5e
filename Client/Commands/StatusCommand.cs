using System.CommandLine;
using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Grains;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Commands;

/// <summary>"status": how far a folder's run has come, and who leads so far.</summary>
internal static class StatusCommand
{
    public static Command Create() =>
        FolderCommands.Create("status", "Show how far the run of a folder has come, and who leads so far.", Run);

    private static async Task Run(ResultFolder folder, Execution how, ParseResult _, CancellationToken cancellation)
    {
        if (folder.Checkpoint.ReadTicket() is not { } ticket)
        {
            new Screen().Line(Ended(folder, FolderCommands.Finished(folder)));
        }
        else if (ticket.Cluster is not null)
        {
            await OnCluster(folder, ticket, how.For(ticket), cancellation);
        }
        else if (folder.IsInUse)
        {
            new Screen().Line($"Running in another process: {Progress()}.");
            if (LeaderWatch.For(folder, ticket) is { } watch)
            {
                Print(await watch.Ask(cancellation));
            }
        }
        else
        {
            new Screen().Line($"Interrupted: {Progress()}. Carry on with: {Resume(folder)}");
        }

        string Progress() => folder.Checkpoint.ReadProgress() ?? "not started";
    }

    private static string Ended(ResultFolder folder, StudyRecord run)
    {
        var done = $"Done. The results are in {folder.Path}.";
        if (!folder.OwesReport(run))
        {
            return done;
        }

        // Releases 1 and 2 did not record whether a report was wanted.
        return folder.IsInUse ? "Running in another process: writing the report."
            : run.Files is null ? $"{done} It has no {ResultFolder.Report}; to write one: {Resume(folder)}"
            : $"Not finished: the results are saved, but not {ResultFolder.Report}. Write it with: {Resume(folder)}";
    }

    private static string Resume(ResultFolder folder) => $"spreaders resume {CommandLineText.Quote(folder.Path)}";

    private static async Task OnCluster(ResultFolder folder, Ticket ticket, Execution how, CancellationToken token)
    {
        await using var connection = await how.Connect(token);
        var status = await new RemoteRun(ticket, connection, how, token).Status(TimeSpan.FromSeconds(0.5));
        how.RequireClusterOf(ticket, status.Phase);
        var resume = Resume(folder);
        var line = status.Phase switch
        {
            RunPhase.Done => $"Done on the cluster. Collect the results with: {resume}",
            RunPhase.Failed => throw new FailureException($"The run failed. {status.Trouble} To try again: {resume}"),
            _ when status.IsGoing => $"Running: {ProgressText.Line(status)}.",
            _ => throw new FailureException(RunCollector.Gone(ticket)),
        };
        new Screen().Line(line);
        if (status is { IsGoing: true, BatchesDone: > 0 } && LeaderWatch.For(folder, ticket) is { } watch)
        {
            Print(await Leaders(watch, ticket, connection).WaitAsync(token));
        }
    }

    // A fault here is not reported: the run itself mends what is missing, and its status says what holds it up.
    private static async Task<List<LeadersSoFar>?> Leaders(LeaderWatch watch, Ticket ticket, GrainConnection cluster)
    {
        try
        {
            var graph = cluster.Grains.GetGrain<IGraphGrain>(ticket.Run.Network.Hash);
            return await watch.Read(cluster, await GraphTransfer.Fetch(graph, graph.Get));
        }
        catch (Exception fault) when (fault is LostDataException or SiloFaultException || Faults.IsTransient(fault))
        {
            return null;
        }
    }

    private static void Print(List<LeadersSoFar>? tables)
    {
        var screen = new Screen();
        if (tables is null)
        {
            screen.Line("The leaders so far cannot be read just now.");
        }

        foreach (var table in tables ?? [])
        {
            screen.Line();
            screen.Heading(table.Heading);
            screen.Table(table.Header, table.Rows, textColumns: [1]);
        }
    }
}
