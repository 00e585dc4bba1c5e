using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;
using static Spreaders.Client.Reports.Report;

namespace Spreaders.Client.Reports;

/// <summary>The top of the report: the answers and, below the network, a card of leaders for each p.</summary>
internal sealed class ReportOpening(Page page, RunRecord run, List<PointRecord> shown)
{
    private const string Answer = " class=\"answer\"";

    /// <summary>With more values of λ, each answer goes on its card.</summary>
    private const int MostAnswersOnTop = 3;

    public void AddAnswers()
    {
        var name = run.Network.Read is null ? run.Network.Source : Path.GetFileName(run.Network.Source);
        page.Text("h1", $"Influential {Terms.Of(run).Process.Spreaders} in {name}");
        foreach (var doubt in run.Doubts)
        {
            page.Text("p", $"Check how the file was read. {doubt}", Warning);
        }

        foreach (var point in shown.Count <= MostAnswersOnTop ? shown : [])
        {
            page.Text("p", $"{Headings.Point(run, point)}. {new Headline(run, point).Text}", Answer);
        }

        if (ThresholdText.Of(run) is { } threshold)
        {
            page.Text("p", threshold, Answer);
        }

        if (!run.IsSimulated)
        {
            page.Text("p", TheoryText.Unchecked(Terms.Of(run)), Warning);
        }

        page.Text("p", Headings.Setting(run), " class=\"lead\"");
        using (page.Open("nav"))
        {
            List<(string Text, string Id)> links = run.IsSweep ? [("Phase diagram", "phase")] : [];
            links.AddRange(shown.Select((point, at) => ($"Plots for {Headings.Brief(run, point)}", $"point-{at}")));
            links.Add(("How this was made", "method"));
            links.ForEach(link => page.Text("a", link.Text, $" href=\"#{link.Id}\""));
        }

        var all = run.Results.Count;
        if (shown.Count < all)
        {
            page.Text("p", $"{shown.Count} of the {all} values are shown in detail. nodes.csv has them all.");
        }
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

    private void Card(PointRecord point)
    {
        using var card = page.Open("section", " class=\"card\"");
        page.Text("h3", Headings.Point(run, point));
        if (shown.Count > MostAnswersOnTop)
        {
            page.Text("p", new Headline(run, point).Text);
        }

        var effort = point.Settling is { FirstRuns: var runs } ? Terms.Of(run).Process.Effort(run, point, runs) : null;
        page.Text("p", Names.Sentences($"Top spreaders, {Headings.Ranking(run, point)}.", effort), Soft);
        var table = LeaderTable.Of(run, point);
        page.Table(table.Header, table.Rows, searchable: false, table.TextColumns);
        if (GroupText.Of(run, point) is var (answer, groups))
        {
            page.Text("p", answer);
            page.Table(groups.Header, groups.Rows, searchable: false, groups.TextColumns);
        }

        using (page.Open("ul"))
        {
            foreach (var finding in PointText.Findings(run, point).Append(TheoryText.Qmf(point)).OfType<string>())
            {
                page.Text("li", finding);
            }
        }

        PointText.Warnings(run, point).ToList().ForEach(warning => page.Text("p", warning, Warning));
        point.Notes.ToList().ForEach(note => page.Text("p", note, Soft));
    }
}
