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

    /// <summary>On a phone the headers wrap, so that names and numbers need not.</summary>
    private const string Style =
        ".card { max-width: 760px } .card th { white-space: normal } .card td.text { min-width: 7em }";

    public static Page Of(CompareRecord record)
    {
        var page = new Page($"Spreaders: {CompareText.Title(record)}");
        page.Text("style", Style);
        page.Text("h1", CompareText.Title(record));
        page.Text("p", string.Join(' ', [.. record.Notes, CompareText.Key]), " class=\"lead\"");
        record.Warnings.ToList().ForEach(doubt => page.Text("p", CompareText.Of(doubt), Report.Warning));
        var stride = (record.Results.Count + MostPlotted - 1) / MostPlotted;
        foreach (var (number, point) in record.Results.Index())
        {
            var headings = CompareText.Heading(record, point);
            page.Text("h2", headings[0]);
            Array.ForEach(headings[1..], other => page.Text("h3", $"against {other}"));
            CompareText.Findings(record, point).ToList().ForEach(sentence => page.Text("p", sentence));
            Table(page, record, point);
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

        return page;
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
