using Spreaders.Client.Pages;

namespace Spreaders.Client.Comparing;

/// <summary>compare.html.</summary>
internal static class ComparePage
{
    /// <summary>These bound the size of the page.</summary>
    private const int MostPlotted = 12;
    private const int MostRows = 500;

    /// <summary>On a phone the headers wrap, so that names and numbers need not.</summary>
    private const string Style =
        ".card { max-width: 760px } .card th { white-space: normal } .card td.text { min-width: 7em }";

    public static Page Of(CompareRecord record)
    {
        var page = new Page($"Spreaders: {CompareText.Title(record)}");
        page.Text("style", Style);
        page.Text("h1", CompareText.Title(record));
        page.Text("p", string.Join(' ', [.. record.Notes, CompareText.Key]), " class=\"lead\"");
        foreach (var doubt in record.Warnings)
        {
            page.Text("p", CompareText.Of(doubt), " class=\"warning\"");
        }

        var stride = (record.Results.Count + MostPlotted - 1) / MostPlotted;
        foreach (var (number, point) in record.Results.Index())
        {
            foreach (var (line, heading) in CompareText.Heading(record, point).Index())
            {
                page.Text(line == 0 ? "h2" : "h3", line == 0 ? heading : $"against {heading}");
            }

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
        var (header, rows) = CompareText.Table(record, point);
        using var card = page.Open("div", " class=\"card\"");
        page.Table(header, rows.Take(MostRows), searchable: point.Leaders.Count > 20, [0]);
        if (rows.Skip(MostRows).Any())
        {
            page.Text("p", $"The first {MostRows} rows. {CompareFiles.Json} has all.", " class=\"soft\"");
        }
    }
}
