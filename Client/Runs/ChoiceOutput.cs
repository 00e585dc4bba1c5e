using System.Diagnostics;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core.Choosing;
using Spreaders.Grains;

namespace Spreaders.Client.Runs;

/// <summary>The files and the summary of "choose".</summary>
internal sealed class ChoiceOutput(ResultFolder folder, ChoiceRecord choice) : StudyOutput(folder)
{
    public override void RequireRoom() => Folder.RequireOwn(FileSet.OfChoice);

    public override async Task<StudyRecord> Write(DoneRun done, CancellationToken cancellation)
    {
        using var span = Telemetry.Source.StartActivity("write");
        var clock = Stopwatch.StartNew();
        var results = await Fetch(done, cancellation);
        using var chosenFile = Folder.Begin(ResultFolder.Chosen);
        using var rivalsFile = Folder.Begin(ResultFolder.Rivals);
        using var drawingFile = Folder.Begin(ResultFolder.Drawing);
        ChosenCsv.Write(chosenFile.Stream, results);
        RivalsCsv.Write(rivalsFile.Stream, results);
        var drawingHash = DrawnSets.Of(done.Network, results, done.Ticket.Attributes).Write(drawingFile.Stream);

        string[] tables = [ResultFolder.Chosen, ResultFolder.Rivals, ResultFolder.Drawing];
        string[] report = done.Ticket.Report ? [ResultFolder.Report] : [];
        var record = choice with
        {
            Execution = done.Execution,
            Timings = choice.Timings with { Compute = done.Status.Seconds, Write = clock.Elapsed.TotalSeconds },
            ReportNetworkHash = drawingHash,
            Results = results,
            Files = [.. report, .. tables, ResultFolder.ChoiceJson],
        };
        Folder.Publish(record, chosenFile, rivalsFile, drawingFile);
        return record;
    }

    public override void RequireWhole()
    {
        Folder.RequireFiles(choice);
        SavedTable.RequireWhole(Folder[ResultFolder.Chosen], ChosenCsv.Rows(choice.Results));
        SavedTable.RequireWhole(Folder[ResultFolder.Rivals], RivalsCsv.Rows(choice.Results));
    }

    public override void WriteReport() => ChoiceReport.Write(Folder, choice);

    public override void PrintSummary(Notices notices) => ChoiceSummary.Print(choice, Folder.Path, notices);

    private async Task<List<ChoicePointRecord>> Fetch(DoneRun done, CancellationToken cancellation)
    {
        var (ticket, network, _, connection, how) = done;
        var remote = new RemoteRun(ticket, connection, how, cancellation);
        var parameters = choice.Parameters;
        var options = ticket.ToRequest().Choice!.Options(parameters, ticket.Lists!);
        var scale = parameters.Process.Scale(network, choice.LambdaMax, cancellation);
        string[] setFiles = [.. choice.Sets.Select(set => set.Source)];
        List<ChoicePointRecord> results = [];
        foreach (var (point, p) in parameters.P.Index())
        {
            var problem = new ChoiceProblem(network, parameters.EpidemicAt(point), options);
            var lambda = parameters.Lambda?[point] ?? scale.Lambda(p);
            results.Add(ChoicePointRecord.Of(problem, lambda, await remote.Choice(point), setFiles, ticket.Attributes));
        }

        return results;
    }
}
