using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using static Spreaders.Client.Reports.Report;

namespace Spreaders.Client.Reports;

/// <summary>A choice's report.html, made from choice.json and report-network.json alone.</summary>
internal sealed class ChoiceReport(Page page, ChoiceRecord choice)
{
    /// <summary>These bound the size of the page.</summary>
    private const int MostRows = 1000;
    private const int LabelLength = 120;

    private const string Pairing =
        "Each gap compares two sets on the same outbreaks, so gaps are sharper than values. Sets close to the best may "
        + "have met more outbreaks than the others and the curves.";

    private const string Curves = " class=\"curves\"";

    private readonly ChoiceText text = new(choice);

    public static void Write(ResultFolder folder, ChoiceRecord choice)
    {
        var page = new Page($"Spreaders: {choice.Network.Source}");
        var report = new ChoiceReport(page, choice);
        var shown = DetailedPoints.Of(choice.Results).ConvertAll(point => new ChoiceCase(choice, point));
        AddTitle(page, choice, GoalWords.Of(choice.Goal).Title);
        report.AddAnswers();
        report.AddLinks(shown);
        SetsSection.Add(page, folder, choice);
        foreach (var (number, at) in shown.Index())
        {
            report.AddPoint(at, number);
        }

        AddMethod(page, choice, choice.Count is null ? [] : [SetText.Rules]);
        page.Text("p", "Hover over a plot for its numbers, or to download it as SVG.", Soft);
        page.Save(folder[ResultFolder.Report]);
    }

    private void AddAnswers()
    {
        if (text.IsTabled)
        {
            page.Text("p", text.Overview, Answer);
            page.Table(ChoiceTables.Points(text.Cases));
            text.Warnings().ToList().ForEach(warning => page.Text("p", warning, Warning));
            using var frame = page.Open("div", Curves);
            page.Add(ChoicePlots.AgainstLambda(text.Cases));
        }
        else
        {
            text.Cases.ForEach(at => AddAnswer(at, $"{at.Heading}. "));
        }

        string?[] ofAll = [text.Overlap, text.Among, BudgetStep.After(text.Cases)?.Brief];
        ofAll.OfType<string>().ToList().ForEach(line => page.Text("p", line));
        page.Text("p", $"{Headings.Size(choice)}. {text.Setting}", Lead);
    }

    private void AddAnswer(ChoiceCase at, string opening)
    {
        var findings = new ChoiceFindings(at);
        page.Text("p", opening + new ChoiceHeadline(at).Text, Answer);
        findings.Warnings().ToList().ForEach(warning => page.Text("p", warning, Warning));
        using var list = page.Open("ul", " class=\"findings\"");
        string?[] all = [findings.Nodes(), .. findings.OnTheSet(), findings.OtherMeasures()];
        foreach (var finding in all.OfType<string>())
        {
            page.Text("li", finding);
        }
    }

    private void AddLinks(List<ChoiceCase> shown)
    {
        using (page.Open("nav"))
        {
            foreach (var (number, at) in shown.Index())
            {
                page.Text("a", $"Curves and tables for {at.Place}", $" href=\"#point-{number}\"");
            }

            page.Text("a", "How this was made", " href=\"#method\"");
        }

        if (shown.Count < text.Cases.Count)
        {
            page.Text("p", $"{shown.Count} of the {text.Cases.Count} values are shown in detail. The files have all.");
        }
    }

    private void AddPoint(ChoiceCase at, int number)
    {
        page.Text("h2", at.Heading, $" id=\"point-{number}\"");
        if (text.IsTabled)
        {
            AddAnswer(at, opening: "");
        }

        using (page.Open("div", Curves))
        {
            page.Add(ChoicePlots.Curves(at));
        }

        page.Text("h3", "The sets compared");
        page.Table(ChoiceTables.Sets(at));
        page.Text("p", Pairing, Soft);
        if (at.Point.Chosen is not null)
        {
            var some = $"The first {MostRows:N0} of the {at.Size:N0} chosen nodes (chosen.csv has all)";
            page.Text("h3", at.Size > MostRows ? some : "The chosen nodes");
            page.Text("p", ChoiceTables.OfNodes, Soft);
            using var frame = page.Open("div", " class=\"narrow\"");
            page.Table(ChoiceTables.Nodes(at, MostRows, LabelLength), searchable: true);
        }
    }
}
