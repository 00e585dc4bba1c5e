using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Client.Words;

namespace Spreaders.Client.Reports;

/// <summary>A ranking's report.html, made from the saved files alone, and the parts that a choice's shares.</summary>
internal static class Report
{
    public const string Answer = " class=\"answer\"";
    public const string Lead = " class=\"lead\"";
    public const string Soft = " class=\"soft\"";
    public const string Warning = " class=\"warning\"";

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

        AddMethod(page, run, PointText.Notes(run));
        var method = Terms.Of(run).Process.Paper is { } paper ? $" The method is that of {paper}." : "";
        page.Text("p", $"Hover over a plot to name its nodes, or to download it as SVG.{method}", Soft);
        page.Save(folder[ResultFolder.Report]);
    }

    /// <summary>The title, and then any doubts about the file, since they put all that follows in doubt.</summary>
    public static void AddTitle(Page page, StudyRecord study, string subject)
    {
        var name = study.Network.Read is null ? study.Network.Source : Path.GetFileName(study.Network.Source);
        page.Text("h1", $"{subject} in {name}");
        foreach (var doubt in study.Doubts)
        {
            page.Text("p", $"Check how the file was read. {doubt}", Warning);
        }
    }

    public static void AddMethod(Page page, StudyRecord study, IEnumerable<string> moreNotes)
    {
        page.Text("h2", "How this was made", " id=\"method\"");
        page.Text("pre", study.Command);
        var origin = $"Spreaders {study.Version}. The network's SHA-256 is {study.Whole.Hash}.";
        foreach (var note in study.Notes.Concat(moreNotes).Append(origin))
        {
            page.Text("p", note, Soft);
        }
    }
}
