using System.Diagnostics;
using Spreaders.Client.Connections;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Results;

namespace Spreaders.Client.Runs;

/// <summary>Waits for a started run, and turns what its grains hold into the files of the folder.</summary>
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

    private readonly RetryPolicy retry = new(connection, how.Notices, cancellation);
    private readonly RemoteRun remote = new(ticket, connection, how, cancellation);

    public static string Gone(Ticket ticket) =>
        "The cluster no longer has this run: it was cancelled, was not collected in time, or Redis has lost it. "
        + $"To start again, repeat its command with the same --out: {ticket.Run.Command}";

    /// <summary>Has the run redo whatever the store turns out to have lost.</summary>
    public async Task<RunRecord> Collect(Network network)
    {
        for (var repairs = 0; ; repairs++)
        {
            var status = await ProgressDisplay.Show(how.Notices, show => Wait(network, show));
            if (status.Phase == RunPhase.Failed && repairs < MostRepairs && !await remote.IsUploaded())
            {
                how.Notices.Warn("The store has lost the run's network, which is uploaded again.");
                await remote.Upload(network);
                await remote.Start(folder);
                continue;
            }

            if (status.Phase == RunPhase.Failed)
            {
                const string Comfort = "Finished batches are kept for the next try.";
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

    private async Task<RunRecord> Finish(Network network, RunStatus status)
    {
        RunRecord record;
        try
        {
            record = await Write(network, status);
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
            await Report.TryWrite(folder, record, how.Notices, cancellation);
        }

        return record;
    }

    private async Task<RunStatus> Wait(Network network, Action<RunStatus> show)
    {
        var saved = Stopwatch.StartNew();
        var watch = new LeaderWatch(folder, ticket);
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
                await watch.AnswerIfAsked(connection, network).WaitAsync(cancellation);
                saved.Restart();
            }
        }
    }

    // Only one p is in memory at a time, so the files are all open at once and grow together.
    private async Task<RunRecord> Write(Network network, RunStatus status)
    {
        using var span = Telemetry.Source.StartActivity("write");
        var clock = Stopwatch.StartNew();
        var run = ticket.Run;
        var request = ticket.Run.ToRequest();
        var results = new RunResults(connection.Grains, ticket.Id, network);
        using var nodesFile = folder.Begin(ResultFolder.Nodes);
        using var distributionsFile = folder.Begin(ResultFolder.Distributions);
        using var centralitiesFile = folder.Begin(ResultFolder.Centralities);
        using var sumsFile = folder.Begin(ResultFolder.Sums);
        using var drawingFile = folder.Begin(ResultFolder.Drawing);
        using var groupsFile = run.Groups is null ? null : folder.Begin(ResultFolder.Groups);
        var centralities = await retry.With(() => results.Centralities(request));
        CentralitiesCsv.Write(centralitiesFile.Stream, network, centralities);

        var scale = run.Parameters.Process.Scale(network, run.LambdaMax, cancellation);
        var points = new List<PointRecord>();
        var lifespans = new List<Lifespan>();
        var drawnNodes = new DrawnNodes(network);
        var distributionRows = 0;
        GroupsRecord? groupsRecord;
        using (var nodes = new NodesCsv(nodesFile.Stream, network, run.Parameters))
        using (var distributions = new DistributionsCsv(distributionsFile.Stream))
        using (var sums = new SumsFile(sumsFile.Stream, run))
        using (var groups = GroupsCsv.For(groupsFile?.Stream, ticket, network))
        {
            foreach (var (point, narrowed) in request.Points().Index())
            {
                var parameters = run.Parameters.At(point);
                var ranking = run.Parameters.Runs is null
                    ? null
                    : await retry.With(() => results.Ranking(point, narrowed, status.Points[point]));
                sums.Add(point, ranking?.Sums ?? new());
                var table = new PointTable(
                    network,
                    parameters,
                    parameters.Lambda?[0] ?? scale.Lambda(parameters.P[0]),
                    ranking?.Result(),
                    await retry.With(() => results.Predictions(narrowed))
                );
                nodes.Add(table, cancellation);
                distributions.Add(table);
                AgreementRecord? agreement = null;
                if (table.Simulation is { } result)
                {
                    agreement = Verdict.Pronounce(await retry.With(() => results.Agreement(point)), result);
                    lifespans.Add(Lifespan.Of(table.Lambda, result));
                }

                var entry = PointRecord.Of(table, agreement);
                points.Add(entry with { Top = [.. entry.Top.Select(leader => leader.With(ticket.Attributes))] });
                distributionRows = distributions.Rows;
                var rankedBy = new LeaderPlaces(run, entry).Measure;
                groups?.Add(table, rankedBy, entry.Top.Count);
                if (Report.PointsInDetail(run.Parameters.P.Length).Contains(point))
                {
                    var measure = run.MeasureOf(rankedBy);
                    drawnNodes.Add(point, table.Order, rankedBy, node => table.Value(node, measure));
                }
            }

            groupsRecord = groups?.Record;
        }

        int? threads = connection.IsEmbedded ? how.Threads : null;
        var record = run with
        {
            Execution = new ExecutionRecord(ticket.Cluster, threads, status.Batches, status.Retries),
            Timings = run.Timings with { Compute = status.Seconds, Write = clock.Elapsed.TotalSeconds },
            Notes = [.. run.Notes, .. centralities.Notes],
            ThresholdSimulated = SimulatedThreshold.Find(lifespans),
            DistributionRows = distributionRows,
            ReportNetworkHash = drawnNodes.Choose().Write(drawingFile.Stream),
            Results = points,
            Groups = groupsRecord,
            Files = ResultFolder.FilesOf(run, ticket.Report),
        };
        using var attributesFile = ticket.Attributes is null ? null : folder.Begin(ResultFolder.Attributes);
        List<PendingFile> files = [nodesFile, distributionsFile, centralitiesFile, sumsFile, drawingFile];
        if (attributesFile is not null)
        {
            AttributesCsv.Write(attributesFile.Stream, network, ticket.Attributes!);
            files.Add(attributesFile);
        }

        if (groupsFile is not null)
        {
            files.Add(groupsFile);
        }

        folder.Publish(record, [.. files]);
        return record;
    }
}
