using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;
using static Spreaders.Client.Reports.Report;

namespace Spreaders.Client.Reports;

/// <summary>The top of the report: the answers and, below the network, a card of leaders for each p.</summary>
internal sealed class ReportOpening(Page page, RunRecord run, List<PointRecord> shown)
{
    /// <summary>With more values of p, each answer goes on its card.</summary>
    private const int MostAnswersOnTop = 4;

    private bool AreAnswersOnTop => !run.IsSweep && shown.Count <= MostAnswersOnTop;

    public void AddAnswers(IEnumerable<Plot> phaseDiagram)
    {
        var subject = run.IsSweep ? "The epidemic threshold" : $"Influential {Terms.Of(run).Process.Spreaders}";
        AddTitle(page, run, subject);
        if (ImmuneText.Opening(run) is { } immune)
        {
            page.Text("p", immune, Answer);
        }

        if (run.IsSweep)
        {
            AddSweep(phaseDiagram);
        }

        foreach (var point in AreAnswersOnTop ? shown : [])
        {
            AddAnswer(point, $"{Headings.Point(run, point)}. ", Answer);
        }

        if (!run.IsSimulated)
        {
            page.Text("p", TheoryText.Unchecked(Terms.Of(run)), Warning);
        }

        page.Text("p", $"{Headings.Size(run)}. {Headings.Setting(run)}", Lead);
        AddLinks();
    }

    public void AddCards()
    {
        using (page.Open("div", " class=\"cards\""))
        {
            shown.ForEach(Card);
        }

        if (NextStep.After(run) is { } step)
        {
            page.Text("p", NextStepText.Brief(step));
        }
    }

    private void AddSweep(IEnumerable<Plot> phaseDiagram)
    {
        var threshold = new ThresholdText(run);
        var sweep = new SweepText(run);
        page.Text("p", threshold.Answer, Answer);
        page.Text("h3", "Phase diagram", " id=\"phase\"");
        using (page.Open("div", " class=\"plots\""))
        {
            phaseDiagram.ToList().ForEach(page.Add);
        }

        page.Table(sweep.Table());
        page.Text("p", Names.Sentences(sweep.Legend, threshold.Method), Soft);
        if (GroupText.OfSweep(run) is { } groups)
        {
            page.Text("p", groups, Answer);
        }
    }

    /// <summary>A warning stands beside its answer, since it may change what that means.</summary>
    private void AddAnswer(PointRecord point, string opening, string attributes)
    {
        page.Text("p", opening + new Headline(run, point).Text, attributes);
        PointText.Warnings(run, point).ToList().ForEach(warning => page.Text("p", warning, Warning));
        if (GroupText.Of(run, point) is var (answer, _))
        {
            page.Text("p", answer, attributes);
        }
    }

    private void AddLinks()
    {
        using (page.Open("nav"))
        {
            foreach (var (number, point) in shown.Index())
            {
                page.Text("a", $"Plots for {Headings.Brief(run, point)}", $" href=\"#point-{number}\"");
            }

            page.Text("a", "How this was made", " href=\"#method\"");
        }

        var all = run.Results.Count;
        if (shown.Count < all)
        {
            page.Text("p", $"{shown.Count} of the {all} values are shown in detail. nodes.csv has them all.");
        }
    }

    private void Card(PointRecord point)
    {
        using var card = page.Open("section", " class=\"card\"");
        page.Text("h3", Headings.Point(run, point));
        if (!AreAnswersOnTop)
        {
            AddAnswer(point, opening: "", attributes: "");
        }

        var effort = point.Settling is { FirstRuns: var runs } ? Terms.Of(run).Process.Effort(run, point, runs) : null;
        page.Text("p", Names.Sentences($"Top spreaders, {Headings.Ranking(run, point)}.", effort), Soft);
        page.Table(LeaderTable.Of(run, point));
        using (page.Open("ul"))
        {
            PointText.Findings(run, point).ToList().ForEach(finding => page.Text("li", finding));
        }

        if (GroupText.Of(run, point) is var (_, groups))
        {
            page.Table(groups);
        }
    }
}
