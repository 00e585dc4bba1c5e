using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Reports;

/// <summary>report.html, made from the saved files alone.</summary>
internal static class Report
{
    /// <summary>More values of λ than this are sampled, which bounds the size of the page.</summary>
    private const int MostSections = 12;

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

    public static void Write(ResultFolder folder, RunRecord run)
    {
        var count = Math.Min(MostSections, run.Results.Count);
        var shown = Enumerable
            .Range(0, count)
            .Select(pick => run.Results[pick * (run.Results.Count - 1) / Math.Max(1, count - 1)])
            .ToList();
        var page = new Page($"Spreaders: {run.Network.Source}");
        Opening(page, run, shown);
        if (run.Results.Count > 1)
        {
            page.Text("h2", "Phase diagram", " id=\"phase\"");
            using var plots = page.Open("div", " class=\"wide\"");
            page.Add(PhaseDiagram(run));
        }

        var distributions = DistributionsCsv.Read(folder[ResultFolder.Distributions]);
        foreach (var (number, point) in SavedPoint.ReadAll(folder, run, shown.Contains).Index())
        {
            page.Text("h2", Phrases.Point(point.Record), $" id=\"point-{number}\"");
            Plots(page, point, distributions);
            NodeTable.Add(page, point);
        }

        page.Text("h2", "How this was made", " id=\"method\"");
        page.Text("pre", run.Command);
        foreach (var note in run.Notes.Append($"Spreaders {run.Version}. The network's SHA-256 is {run.Network.Hash}."))
        {
            page.Text("p", note, " class=\"soft\"");
        }

        page.Text(
            "p",
            "Hover over a plot to name its nodes, or to download it as SVG. The method is that of Poux-Médard, Pastor-Satorras and Castellano, Phys. Rev. Research 2, 023332 (2020).",
            " class=\"soft\""
        );
        page.Save(folder[ResultFolder.Report]);
    }

    private static void Opening(Page page, RunRecord run, List<PointRecord> shown)
    {
        page.Text(
            "h1",
            $"Influential spreaders in {(run.Network.Read is null ? run.Network.Source : Path.GetFileName(run.Network.Source))}"
        );
        var method = run.Parameters.Runs is { } runs
            ? $"Each node seeded {runs:N0} SIS outbreaks (avalanches); b is the chance that one dies out within {run.Parameters.MaxSteps:N0} steps."
            : "Theory alone, with no simulation; b is the chance that an SIS outbreak (avalanche) dies out.";
        page.Text(
            "p",
            $"{run.Nodes:N0} nodes and {run.Edges:N0} edges. Mean field puts the epidemic threshold at a transmission probability of p = {run.ThresholdQuenched:G4}, which is λ = 1. {method}",
            " class=\"lead\""
        );
        using (page.Open("nav"))
        {
            IEnumerable<(string Text, string Id)> links =
            [
                .. run.Results.Count > 1 ? [("Phase diagram", "phase")] : Array.Empty<(string, string)>(),
                .. shown.Select((point, number) => ($"Plots for λ = {point.Lambda:G4}", $"point-{number}")),
                ("How this was made", "method"),
            ];
            links.ToList().ForEach(link => page.Text("a", link.Text, $" href=\"#{link.Id}\""));
        }

        if (shown.Count < run.Results.Count)
        {
            page.Text(
                "p",
                $"{shown.Count} of the {run.Results.Count} values of λ are shown in detail. The phase diagram and nodes.csv have them all."
            );
        }

        using var cards = page.Open("div", " class=\"cards\"");
        foreach (var point in shown)
        {
            using var card = page.Open("section", " class=\"card\"");
            page.Text("h3", Phrases.Point(point));
            page.Text("p", $"Top spreaders, {Phrases.Ranking(point)}.", " class=\"soft\"");
            var (header, rows) = Phrases.Leaders(run, point);
            page.Table(header, rows, searchable: false, 1);
            using (page.Open("ul"))
            {
                Phrases.Findings(point).ToList().ForEach(finding => page.Text("li", finding));
            }

            Phrases.Warnings(point).ToList().ForEach(warning => page.Text("p", warning, " class=\"warning\""));
            point.Notes.ToList().ForEach(note => page.Text("p", note, " class=\"soft\""));
        }
    }

    private static Plot PhaseDiagram(RunRecord run)
    {
        var points = run.Results.OrderBy(point => point.Lambda).ToList();

        // A line through a few points would cut across the threshold.
        var marks = points.Count >= 5 ? Marks.Joined : Marks.Points;
        var theories = run
            .Parameters.Theories.Where(theory => theory != Theory.Expansion)
            .Select(theory => new Series(
                theory.Name(),
                Look.Of(theory),
                marks,
                [
                    .. points.Select(point => new Datum(
                        point.Lambda,
                        1 - point.TheoryB.GetValueOrDefault(theory.Name()) ?? double.NaN
                    )),
                ]
            ));
        var simulation = new Series(
            "simulation",
            Look.Simulation,
            Marks.Points,
            [.. points.Select(point => new Datum(point.Lambda, 1 - point.B ?? double.NaN, point.BSe ?? 0))]
        );
        return new Plot("Share of endemic avalanches", Axes.Lambda, Axes.MeanEndemic, [.. theories, simulation])
        {
            Thresholds =
            [
                (1, "quenched threshold", Look.Of(Theory.Qmf)),
                (run.ThresholdAnnealed * run.LambdaMax, "annealed threshold", Look.Of(Theory.Annealed)),
            ],
            Caption = "Mean over all seeds, at the values of λ of this run. More values of --lambda fill in the curve.",
        };
    }

    private static void Plots(
        Page page,
        SavedPoint point,
        ILookup<(string, double), (double Value, double Density)> distributions
    )
    {
        var plots = new PointPlots(point);
        using var grid = page.Open("div", " class=\"plots\"");
        Measures.Select(plots.AgainstTheory).OfType<Plot>().ToList().ForEach(page.Add);
        page.Add(plots.AgainstDegree());
        page.Add(plots.SizeAgainstDuration());
        if (point.Record.Agreement is { } agreement)
        {
            page.Add(RankingPlot.Of(agreement, point.Record.RankedBy));
            foreach (var observable in new[] { "duration", "size" })
            {
                page.Add(
                    PointPlots.Distribution(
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
