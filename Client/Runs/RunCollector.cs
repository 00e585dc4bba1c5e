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
    private const int MostRepairs = 5;

    private readonly RetryPolicy patience = new(connection, how.Notices, cancellation);

    public static string Gone(Ticket ticket) =>
        "The cluster no longer has this run: it was cancelled, was not collected in time, or Redis has lost it. "
        + $"To start again, repeat its command with the same --out: {ticket.Run.Command}";

    /// <summary>Has the run redo whatever the store turns out to have lost.</summary>
    public async Task<RunRecord> Collect(Network network)
    {
        var launch = new RunLaunch(ticket, connection, patience);
        for (var repairs = 0; ; repairs++)
        {
            var status = await ProgressDisplay.Show(how.Notices, show => Wait(network, show));
            if (status.Phase == RunPhase.Failed && repairs < MostRepairs && !await launch.IsUploaded())
            {
                how.Notices.Warn("The store has lost the run's network, which is uploaded again.");
                await launch.Upload(network);
                await launch.Start(folder);
                continue;
            }

            RequireDone(status);
            try
            {
                return await Finish(network, status);
            }
            catch (KeyNotFoundException) when (repairs < MostRepairs)
            {
                how.Notices.Warn("The store has lost a part of the results, which is computed again.");
                await patience.With(ticket.Grain(connection).Repair);
            }
            catch (Exception fault) when (fault is KeyNotFoundException or InvalidDataException)
            {
                throw new FailureException(
                    $"The stored results cannot be read. {Faults.Describe(fault)} Start again with --overwrite."
                )
                {
                    StateIsDamaged = true,
                };
            }
        }
    }

    private void RequireDone(RunStatus status)
    {
        if (status.Phase == RunPhase.Failed)
        {
            throw new FailureException($"The run failed. {status.Trouble} Finished batches are kept for the next try.");
        }

        if (status.Phase != RunPhase.Done)
        {
            folder.Checkpoint.Delete();
            throw new FailureException(Gone(ticket));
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
                $"The results could not be written to {folder.Path}: {fault.Message.TrimEnd('.')}. The work is saved; repeat the command to write them."
            );
        }

        // The checkpoint goes first: a folder must never point at a run that has been discarded.
        connection.CloseState();
        folder.Checkpoint.Delete();
        if (!connection.IsEmbedded)
        {
            await ticket.Grain(connection).Discard().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
            var status = await patience.With(() => ticket.Grain(connection).Status(TimeSpan.FromSeconds(0.25)));
            show(status);
            if (!status.IsGoing)
            {
                return status;
            }

            if (connection.IsEmbedded && saved.Elapsed.TotalSeconds > 1)
            {
                folder.Checkpoint.WriteProgress(ProgressText.Line(status with { SecondsLeft = null }));
                await watch.AnswerIfAsked(connection, network).WaitAsync(cancellation);
                saved.Restart();
            }
        }
    }

    // One p is in memory at a time.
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
        var centralities = await patience.With(() => results.Centralities(request));
        CentralitiesCsv.Write(centralitiesFile.Stream, network, centralities);

        var scale = run.Parameters.Process.Scale(network, run.LambdaMax, cancellation);
        var points = new List<PointRecord>();
        var lifespans = new List<Lifespan>();
        var surroundings = new DrawnNodes(network);
        var distributionRows = 0;
        using (var nodes = new NodesCsv(nodesFile.Stream, network, run.Parameters))
        using (var distributions = new DistributionsCsv(distributionsFile.Stream))
        using (var sums = new SumsFile(sumsFile.Stream, run))
        {
            foreach (var (point, narrowed) in request.Points().Index())
            {
                var p = run.Parameters.P[point];
                var simulated = run.Parameters.Runs is not null;
                var planner = simulated
                    ? await patience.With(() => results.Planner(point, narrowed, status.Points[point]))
                    : null;
                sums.Add(point, planner?.Sums ?? new());
                var table = new PointTable(
                    network,
                    p,
                    run.Parameters.Lambda?[point] ?? scale.Lambda(p),
                    planner?.Result(),
                    await patience.With(() => results.Predictions(narrowed)),
                    run.Parameters.RankBy
                );
                nodes.Add(table, cancellation);
                distributions.Add(table);
                AgreementRecord? agreement = null;
                if (table.Simulation is { } result)
                {
                    agreement = Verdict.Pronounce(await patience.With(() => results.Agreement(point)), result);
                    lifespans.Add(Lifespan.Of(table.Lambda, result));
                }

                var entry = PointRecord.Of(table, agreement);
                points.Add(entry with { Top = [.. entry.Top.Select(leader => leader.With(ticket.Attributes))] });
                distributionRows = distributions.Rows;
                if (Report.PointsInDetail(run.Parameters.P.Length).Contains(point))
                {
                    var measure = new LeaderPlaces(run, entry).Measure;
                    surroundings.Add(point, table.Order, measure, node => table.Value(node, measure));
                }
            }
        }

        var record = run with
        {
            Execution = new ExecutionRecord(
                ticket.Cluster,
                connection.IsEmbedded ? how.Threads : null,
                status.Batches,
                status.Retries
            ),
            Timings = run.Timings with { Compute = status.Seconds, Write = clock.Elapsed.TotalSeconds },
            Notes = [.. run.Notes, .. centralities.Notes],
            ThresholdSimulated = SimulatedThreshold.Find(lifespans),
            DistributionRows = distributionRows,
            ReportNetworkHash = surroundings.Choose().Write(drawingFile.Stream),
            Results = points,
        };
        using var attributesFile = ticket.Attributes is null ? null : folder.Begin(ResultFolder.Attributes);
        List<PendingFile> files = [nodesFile, distributionsFile, centralitiesFile, sumsFile, drawingFile];
        if ((attributesFile, ticket.Attributes) is ({ } file, { } attributes))
        {
            AttributesCsv.Write(file.Stream, network, attributes);
            files.Add(file);
        }

        folder.Publish(record, [.. files]);
        return record;
    }
}
