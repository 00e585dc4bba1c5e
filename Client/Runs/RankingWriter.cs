using System.Diagnostics;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Comparisons;
using Spreaders.Grains;
using Spreaders.Grains.Results;

namespace Spreaders.Client.Runs;

/// <summary>Turns what the grains of a finished ranking hold into the tables and the record of its folder.</summary>
internal sealed class RankingWriter(ResultFolder folder, RunRecord run, DoneRun done, CancellationToken cancellation)
{
    private readonly RetryPolicy retry = new(done.Connection, done.How.Notices, cancellation);

    // Only one p is in memory at a time, so the files are all open at once and grow together.
    public async Task<RunRecord> Write()
    {
        using var span = Telemetry.Source.StartActivity("write");
        var clock = Stopwatch.StartNew();
        var (ticket, network, status, connection, _) = done;
        var request = run.ToRequest();
        var results = new RunResults(connection.Grains, ticket.Id, network);
        using var nodesFile = folder.Begin(ResultFolder.Nodes);
        using var distributionsFile = folder.Begin(ResultFolder.Distributions);
        using var centralitiesFile = folder.Begin(ResultFolder.Centralities);
        using var sumsFile = folder.Begin(ResultFolder.Sums);
        using var drawingFile = folder.Begin(ResultFolder.Drawing);
        using var groupsFile = run.Groups is null ? null : folder.Begin(ResultFolder.Groups);
        var centralities = await retry.With(() => results.Centralities(request));
        CentralitiesCsv.Write(centralitiesFile.Stream, network, centralities);

        // The recorded eigenvalue is the whole network's, and this network lacks any immune nodes.
        var scale = run.Parameters.Process.Scale(network, run.Immune is null ? run.LambdaMax : null, cancellation);
        var points = new List<PointRecord>();
        var lifespans = new List<Lifespan>();
        var drawnNodes = new DrawnNodes(network);
        var distributionRows = 0;
        GroupsRecord? groupsRecord;
        using (var nodes = new NodesCsv(nodesFile.Stream, network, run.Parameters))
        using (var distributions = new DistributionsCsv(distributionsFile.Stream))
        using (var sums = new SumsFile(sumsFile.Stream, run))
        using (var groups = GroupsCsv.For(groupsFile?.Stream, run, ticket.Attributes, network))
        {
            foreach (var (point, narrowed) in request.Points().Index())
            {
                var parameters = run.Parameters.At(point);
                var ranking = run.Parameters.Runs is null
                    ? null
                    : await retry.With(() => results.Ranking(point, narrowed, status.Points[point]));
                sums.Add(point, ranking?.Sums ?? new());
                double? lambdaLeft = run.Immune is null ? null : scale.Lambda(parameters.P[0]);
                var table = new PointTable(
                    network,
                    parameters,
                    run.Immune?.Lambda[point] ?? parameters.Lambda?[0] ?? scale.Lambda(parameters.P[0]),
                    ranking?.Result(),
                    await retry.With(() => results.Predictions(narrowed))
                );
                nodes.Add(table, cancellation);
                distributions.Add(table);
                AgreementRecord? agreement = null;
                if (table.Simulation is { } result)
                {
                    var numbers = await retry.With(() => results.Agreement(point));
                    agreement = Verdict.Pronounce(numbers, result, table.Lambda, scale, lambdaLeft);
                    lifespans.Add(Lifespan.Of(table.Lambda, result));
                }

                var entry = PointRecord.Of(table, agreement) with { LambdaLeft = lambdaLeft };
                points.Add(entry with { Top = [.. entry.Top.Select(leader => leader.With(ticket.Attributes))] });
                distributionRows = distributions.Rows;
                var rankedBy = new LeaderPlaces(run, entry).Measure;
                groups?.Add(table, rankedBy, entry.Top.Count);
                var detailed = DetailedPoints.Of(run.Parameters.P.Length, points);
                drawnNodes.KeepOnly(detailed);
                if (detailed.Contains(point))
                {
                    var measure = run.MeasureOf(rankedBy);
                    drawnNodes.Add(point, table.Order, rankedBy, node => table.Value(node, measure));
                }
            }

            groupsRecord = groups?.Record;
        }

        var record = run with
        {
            Execution = done.Execution,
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
