using Spreaders.Client.Pages;
using Spreaders.Client.Reports;

namespace Spreaders.Client.Comparing;

/// <summary>compare.html.</summary>
internal static class ComparePage
{
    /// <summary>These bound the size of the page.</summary>
    private const int MostPlotted = 12;
    private const int MostRows = 500;

    /// <summary>A table with no more leaders is taken in at a glance, and needs no search box.</summary>
    private const int FewRows = 20;

    private const string Answer = " class=\"answer\"";

    /// <summary>On a phone the headers wrap, so that names and numbers need not.</summary>
    private const string Style =
        ".card { max-width: 760px } .card th { white-space: normal } .card td.text { min-width: 7em }";

    public static Page Of(CompareRecord record)
    {
        var page = new Page($"Spreaders: {CompareText.Title(record)}");
        page.Text("style", Style);
        page.Text("h1", CompareText.Title(record));
        Opening(page, record);
        var stride = (record.Results.Count + MostPlotted - 1) / MostPlotted;
        foreach (var (number, point) in record.Results.Index())
        {
            page.Text("h2", $"At {point.Run.Brief}");
            Array.ForEach(CompareText.Lead(record, point), verdict => page.Text("p", verdict, Answer));
            Array.ForEach(CompareText.Heading(record, point), line => page.Text("p", $"{line}.", Report.Soft));
            Table(page, record, point);
            CompareText.Details(record, point).ToList().ForEach(sentence => page.Text("p", sentence));
            if (number % stride == 0)
            {
                using var grid = page.Open("div", point.Other is null ? " class=\"plots\"" : " class=\"plots pairs\"");
                if (point.Other is null)
                {
                    page.Add(ComparePlots.Bars(point));
                }

                point.Plots.ToList().ForEach(page.Add);
            }
        }

        page.Text("h2", "What was compared");
        record.Notes.Append(CompareText.Key(record)).ToList().ForEach(note => page.Text("p", note, Report.Soft));
        return page;
    }

    private static void Opening(Page page, CompareRecord record)
    {
        record.Verdict.ToList().ForEach(paragraph => page.Text("p", paragraph, Answer));
        if (CompareText.Setting(record) is { } setting)
        {
            page.Text("p", setting);
        }

        // Unequal points are both a difference and a doubt, and are said once.
        var differences = record.Differences.Where(one => one.IsWarning).Select(one => $"{one.Message}.");
        foreach (var warning in differences.Union(record.Warnings.Select(CompareText.Of)))
        {
            page.Text("p", warning, Report.Warning);
        }

        if (record.LikeForLike is var (message, command))
        {
            page.Text("p", $"{message}:");
            page.Text("pre", command);
        }
    }

    private static void Table(Page page, CompareRecord record, ComparedPoint point)
    {
        var table = CompareText.Table(record, point);
        using var card = page.Open("div", " class=\"card\"");
        page.Table(table.Header, table.Rows.Take(MostRows), searchable: point.Leaders.Count > FewRows, [0]);
        if (table.Rows.Skip(MostRows).Any())
        {
            page.Text("p", $"The first {MostRows} rows. {CompareFiles.Json} has all.", Report.Soft);
        }
    }
}
