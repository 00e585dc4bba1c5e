using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Client.Words;
using Spreaders.Grains;

namespace Spreaders.Client.Reports;

/// <summary>report.html, made from the saved files alone.</summary>
internal static class Report
{
    public const string Soft = " class=\"soft\"";
    public const string Warning = " class=\"warning\"";

    /// <summary>For the end of a run, whose results are already safe: a failure here is only a warning.</summary>
    public static async Task TryWrite(ResultFolder folder, RunRecord run, Notices notices, CancellationToken stop)
    {
        try
        {
            await Task.Run(() => Write(folder, run), stop).WaitAsync(stop);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            var cause = Faults.Describe(fault);
            notices.Warn($"The results are saved, but the report failed: {cause} 'spreaders report' tries again.");
        }
    }

    public static void Write(ResultFolder folder, RunRecord run)
    {
        var shown = DetailedPoints.Of(run.Results.Count, run.Results).Select(point => run.Results[point]).ToList();
        var attributes = run.Attributes is null ? null : AttributesCsv.Read(folder[ResultFolder.Attributes], run);
        var distributions = DistributionsCsv.Read(folder[ResultFolder.Distributions], run);
        var page = new Page($"Spreaders: {run.Network.Source}");
        var opening = new ReportOpening(page, run, shown);
        opening.AddAnswers(run.IsSweep ? new SweepPlots(run, distributions).All() : []);
        NetworkSection.Add(page, folder, run, attributes);
        opening.AddCards();
        foreach (var (number, point) in SavedPoint.ReadAll(folder, run, shown.Contains).Index())
        {
            page.Text("h2", Headings.Point(run, point.Record), $" id=\"point-{number}\"");
            if (point.Caveat is { } caveat)
            {
                page.Text("p", caveat, Warning);
            }

            new PointPlots(point).AddTo(page, distributions);
            NodeTable.Add(page, point, attributes);
        }

        page.Text("h2", "How this was made", " id=\"method\"");
        page.Text("pre", run.Command);
        var origin = $"Spreaders {run.Version}. The network's SHA-256 is {run.Network.Hash}.";
        foreach (var note in run.Notes.Concat(PointText.Notes(run)).Append(origin))
        {
            page.Text("p", note, Soft);
        }

        var method = Terms.Of(run).Process.Paper is { } paper ? $" The method is that of {paper}." : "";
        page.Text("p", $"Hover over a plot to name its nodes, or to download it as SVG.{method}", Soft);
        page.Save(folder[ResultFolder.Report]);
    }
}
