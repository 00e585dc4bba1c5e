using System.Diagnostics;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Interfaces;
using Spreaders.Silo;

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
    public const string Gone =
        "The cluster no longer has this run: it was cancelled, or its result was not collected in time.";

    private readonly Patience patience = new(connection, how.Notices, cancellation);

    public async Task<RunRecord> Collect(Network network)
    {
        var status = await ProgressDisplay.Show(how.Notices, Wait);
        if (status.Phase == RunPhase.Failed)
        {
            throw new FailureException(
                $"The run failed. {status.Trouble} Finished batches are kept; the same command tries again."
            );
        }

        if (status.Phase != RunPhase.Done)
        {
            folder.Checkpoint.Delete();
            throw new FailureException(Gone);
        }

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

    private async Task<RunStatus> Wait(Action<RunStatus> show)
    {
        var saved = Stopwatch.StartNew();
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
                saved.Restart();
            }
        }
    }

    // One p is in memory at a time.
    private async Task<RunRecord> Write(Network network, RunStatus status)
    {
        using var span = Telemetry.Source.StartActivity("write");
        var clock = Stopwatch.StartNew();
        var (run, request) = (ticket.Run, ticket.Run.ToRequest());
        var results = new RunResults(connection.Grains, ticket.Id, network);
        using var nodesFile = folder.Begin(ResultFolder.Nodes);
        using var distributionsFile = folder.Begin(ResultFolder.Distributions);
        using var centralitiesFile = folder.Begin(ResultFolder.Centralities);
        var centralities = await patience.With(() => results.Centralities(request));
        CentralitiesCsv.Write(centralitiesFile.Stream, network, centralities);

        var points = new List<PointRecord>();
        using (var nodes = new NodesCsv(nodesFile.Stream, network, run.Parameters))
        using (var distributions = new DistributionsCsv(distributionsFile.Stream))
        {
            foreach (var (point, p) in request.Ps.Index())
            {
                var simulated = request.Simulation is not null;
                var table = new PointTable(
                    network,
                    p,
                    run.Parameters.Lambda?[point] ?? p * run.LambdaMax,
                    simulated
                        ? await patience.With(() => results.Simulation(point, p, request, status.Points[point]))
                        : null,
                    await patience.With(() => results.Predictions(request, p)),
                    request.RankBy
                );
                nodes.Add(table, cancellation);
                distributions.Add(table);
                points.Add(
                    PointRecord.Of(table, simulated ? await patience.With(() => results.Agreement(point)) : null)
                );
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
            Results = points,
        };
        folder.Publish(record, nodesFile, distributionsFile, centralitiesFile);
        return record;
    }
}
