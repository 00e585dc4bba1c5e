using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;

namespace Spreaders.Client.Reports;

/// <summary>The top of the report: the answers and, below the network, a card of leaders for each p.</summary>
internal static class ReportOpening
{
    private const string Answer = " class=\"answer\"";
    private const string Soft = " class=\"soft\"";
    private const string Warning = " class=\"warning\"";

    /// <summary>With more values of λ, each answer goes on its card.</summary>
    private const int MostAnswersOnTop = 3;

    public static void AddAnswers(Page page, RunRecord run, IReadOnlyList<PointRecord> shown)
    {
        var name = run.Network.Read is null ? run.Network.Source : Path.GetFileName(run.Network.Source);
        page.Text("h1", $"Influential {(Terms.Of(run).IsSir ? "SIR " : "")}spreaders in {name}");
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

        if (run.Parameters.Runs is null)
        {
            page.Text("p", TheoryText.Unchecked(Terms.Of(run)), Warning);
        }

        page.Text("p", Headings.Setting(run), " class=\"lead\"");
        Links(page, run, shown);
    }

    public static void AddCards(Page page, RunRecord run, IReadOnlyList<PointRecord> shown)
    {
        using (page.Open("div", " class=\"cards\""))
        {
            foreach (var point in shown)
            {
                Card(page, run, point, withAnswer: shown.Count > MostAnswersOnTop);
            }
        }

        if (NextStep.After(run) is { } step)
        {
            page.Text("p", NextStepText.Brief(step));
        }
    }

    private static void Links(Page page, RunRecord run, IReadOnlyList<PointRecord> shown)
    {
        using (page.Open("nav"))
        {
            List<(string Text, string Id)> links =
            [
                .. SweepPlots.AreShown(run) ? [("Phase diagram", "phase")] : Array.Empty<(string, string)>(),
                .. shown.Select((point, number) => ($"Plots for {Headings.Brief(run, point)}", $"point-{number}")),
                ("How this was made", "method"),
            ];
            links.ForEach(link => page.Text("a", link.Text, $" href=\"#{link.Id}\""));
        }

        if (shown.Count < run.Results.Count)
        {
            page.Text(
                "p",
                $"{shown.Count} of the {run.Results.Count} values are shown in detail. nodes.csv has them all."
            );
        }
    }

    private static void Card(Page page, RunRecord run, PointRecord point, bool withAnswer)
    {
        using var card = page.Open("section", " class=\"card\"");
        page.Text("h3", Headings.Point(run, point));
        if (withAnswer)
        {
            page.Text("p", new Headline(run, point).Text);
        }

        var effort = run.Parameters.Runs is null ? "" : $" {PointText.Effort(run, point)}";
        page.Text("p", $"Top spreaders, {Headings.Ranking(run, point)}.{effort}", Soft);
        var (header, rows) = LeaderTable.Of(run, point);
        page.Table(header, rows, searchable: false, LeaderTable.TextColumns(run));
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
