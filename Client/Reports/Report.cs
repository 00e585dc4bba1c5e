using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Grains;

namespace Spreaders.Client.Reports;

/// <summary>report.html, made from the saved files alone.</summary>
internal static class Report
{
    /// <summary>More values of λ than this are sampled, which bounds the size of the page.</summary>
    private const int MostSections = 12;

    private const string Paper = "Poux-Médard, Pastor-Satorras and Castellano, Phys. Rev. Research 2, 023332 (2020)";

    private static readonly RankBy[] Measures = [RankBy.Endemic, RankBy.Duration, RankBy.Size];

    /// <summary>For the end of a run, whose results are already safe: a failure here is only a warning.</summary>
    public static async Task TryWrite(
        ResultFolder folder,
        RunRecord run,
        Notices notices,
        CancellationToken cancellation
    )
    {
        try
        {
            await Task.Run(() => Write(folder, run), cancellation).WaitAsync(cancellation);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            notices.Warn(
                $"The results are saved, but the report failed: {Faults.Describe(fault)} 'spreaders report' tries again."
            );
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
        ReportOpening.AddAnswers(page, run, shown);
        NetworkSection.Add(page, folder, run, attributes);
        ReportOpening.AddCards(page, run, shown);
        if (SweepPlots.AreShown(run))
        {
            page.Text("h2", "Phase diagram", " id=\"phase\"");
            using var plots = page.Open("div", " class=\"plots pairs\"");
            SweepPlots.Of(run).ToList().ForEach(page.Add);
        }

        var distributions = DistributionsCsv.Read(folder[ResultFolder.Distributions], run);
        foreach (var (number, point) in SavedPoint.ReadAll(folder, run, shown.Contains).Index())
        {
            page.Text("h2", Headings.Point(run, point.Record), $" id=\"point-{number}\"");
            if (point.Caveat is { } caveat)
            {
                page.Text("p", caveat, " class=\"warning\"");
            }

            Plots(page, point, distributions);
            NodeTable.Add(page, point, attributes);
        }

        page.Text("h2", "How this was made", " id=\"method\"");
        page.Text("pre", run.Command);
        foreach (var note in run.Notes.Append($"Spreaders {run.Version}. The network's SHA-256 is {run.Network.Hash}."))
        {
            page.Text("p", note, " class=\"soft\"");
        }

        page.Text(
            "p",
            "Hover over a plot to name its nodes, or to download it as SVG."
                + (Terms.Of(run).IsSir ? "" : $" The method is that of {Paper}."),
            " class=\"soft\""
        );
        page.Save(folder[ResultFolder.Report]);
    }

    private static void Plots(
        Page page,
        SavedPoint point,
        ILookup<(string, double), (double Value, double Density)> distributions
    )
    {
        var plots = new PointPlots(point);
        using var grid = page.Open("div", " class=\"plots\"");
        var isSir = Terms.Of(point.Run).IsSir;
        var againstTheory = isSir
            ? [plots.AgainstTheory(RankBy.Size), plots.MajorAgainstTheory()]
            : Measures.Select(plots.AgainstTheory);
        againstTheory.OfType<Plot>().ToList().ForEach(page.Add);
        page.Add(plots.AgainstDegree());
        if (Terms.Of(point.Run).IsWeighted)
        {
            page.Add(plots.AgainstStrength());
        }

        if ((isSir ? plots.MajorAgainstSize() : plots.SizeAgainstDuration()) is { } twoMeasures)
        {
            page.Add(twoMeasures);
        }

        if (point.Record.Agreement is { } agreement)
        {
            page.Add(RankingPlot.Of(agreement, point.Record.RankedBy, point.Run));
            foreach (var observable in isSir ? ["size"] : new[] { "duration", "size" })
            {
                page.Add(
                    plots.Distribution(
                        observable,
                        [
                            .. distributions[(observable, point.Record.P)]
                                .Select(bin => new Datum(bin.Value, bin.Density)),
                        ]
                    )
                );
            }
        }
    }
}
