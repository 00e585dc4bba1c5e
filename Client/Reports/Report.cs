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

    /// <summary>More values of λ than this are sampled, which bounds the size of the page.</summary>
    private const int MostSections = 12;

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

    /// <summary>The places, among so many values of p, of those that get a section and a view of the network.</summary>
    public static IEnumerable<int> PointsInDetail(int points)
    {
        var count = Math.Min(MostSections, points);
        return Enumerable.Range(0, count).Select(pick => pick * (points - 1) / Math.Max(1, count - 1));
    }

    public static void Write(ResultFolder folder, RunRecord run)
    {
        var shown = PointsInDetail(run.Results.Count).Select(point => run.Results[point]).ToList();
        var attributes = run.Attributes is null ? null : AttributesCsv.Read(folder[ResultFolder.Attributes], run);
        var page = new Page($"Spreaders: {run.Network.Source}");
        var opening = new ReportOpening(page, run, shown);
        opening.AddAnswers();
        NetworkSection.Add(page, folder, run, attributes);
        opening.AddCards();
        if (run.IsSweep)
        {
            page.Text("h2", "Phase diagram", " id=\"phase\"");
            using var plots = page.Open("div", " class=\"plots pairs\"");
            new SweepPlots(run).All().ToList().ForEach(page.Add);
        }

        var distributions = DistributionsCsv.Read(folder[ResultFolder.Distributions], run);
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
        foreach (var note in run.Notes.Append($"Spreaders {run.Version}. The network's SHA-256 is {run.Network.Hash}."))
        {
            page.Text("p", note, Soft);
        }

        var method = Terms.Of(run).Process.Paper is { } paper ? $" The method is that of {paper}." : "";
        page.Text("p", $"Hover over a plot to name its nodes, or to download it as SVG.{method}", Soft);
        page.Save(folder[ResultFolder.Report]);
    }
}
