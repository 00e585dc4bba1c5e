using System.Net;
using System.Text;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core;

namespace Spreaders.Client.Pages;

/// <summary>One offline HTML page. It takes only plain text, and escapes all of it.</summary>
/// <remarks>Tags, attributes and row classes are not escaped, so they must never come from a user.</remarks>
internal sealed class Page(string title)
{
    private const string OfflinePolicy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    private static readonly string[] D3Files = ["d3-dispatch", "d3-quadtree", "d3-timer", "d3-force"];

    private readonly StringBuilder body = new();
    private bool hasNetwork;

    public void Text(string tag, string text, string attributes = "") =>
        body.Append($"<{tag}{attributes}>{Escape(text)}</{tag}>\n");

    /// <summary>Opens an element, which closes at the end of the caller's using block.</summary>
    public Element Open(string tag, string attributes = "")
    {
        body.Append($"<{tag}{attributes}>\n");
        return new Element(body, tag);
    }

    public void Add(Plot plot)
    {
        var (json, hidden) = PlotlyFigure.Of(plot);
        var note = hidden > 0 ? $" A log axis cannot show {Wording.Count(hidden, "point")} at or below zero." : "";
        Figure(plot.Title, json, plot.Caption + note);
    }

    public void Add(BarPlot plot) =>
        Figure(plot.Title, plot.Rows.Count > 0 ? PlotlyFigure.Of(plot) : null, $"1 is perfect. {plot.Caption}");

    /// <summary>A page has at most one network.</summary>
    public void Add(NetworkPlot plot)
    {
        hasNetwork = true;
        using var figure = Open("figure", " class=\"network\"");
        using (Open("div", " class=\"choices\" role=\"radiogroup\""))
        {
            Text("h3", plot.Title);
            foreach (var (number, view) in plot.Views.Index())
            {
                var state = number == plot.FirstView ? " checked" : "";
                body.Append($"""<label><input type="radio" name="view" value="{number}"{state}>""")
                    .Append($"{Escape(view.Name)}</label>");
            }
        }

        Drawing("picture", plot.Json(), plot.Caption);
    }

    public void Table(TextTable table, bool searchable = false) =>
        Table(table.Header, table.Rows, searchable, table.TextColumns);

    /// <summary>A table whose columns hold numbers, apart from those named. A searchable one also sorts.</summary>
    public void Table(
        IReadOnlyList<string> header,
        IEnumerable<IEnumerable<string>> rows,
        bool searchable,
        int[] textColumns,
        Func<int, string>? rowClass = null
    )
    {
        string Class(int column) => textColumns.Contains(column) ? " class=\"text\"" : "";
        using var wrapper = Open("div", searchable ? " class=\"searchable\"" : "");
        body.Append(searchable ? """<input type="search" placeholder="Search nodes" aria-label="Search nodes">""" : "");
        using var scroller = Open("div", " class=\"scroll\"");
        using var table = Open("table");
        body.Append("<thead><tr>");
        foreach (var (column, name) in header.Index())
        {
            // A narrow table wraps its headers, but not within a formula.
            var text = Escape(name).Replace(" − ", "&nbsp;−&nbsp;", StringComparison.Ordinal);
            body.Append($"<th{Class(column)}>{(searchable ? $"<button>{text}</button>" : text)}</th>");
        }

        body.Append("</tr></thead>");
        using var content = Open("tbody");
        foreach (var (number, row) in rows.Index())
        {
            body.Append(rowClass is null ? "<tr>" : $"<tr class=\"{rowClass(number)}\">")
                .AppendJoin("", row.Select((cell, column) => $"<td{Class(column)}>{Escape(cell)}</td>"))
                .Append("</tr>\n");
        }
    }

    public void Save(string path)
    {
        var networkScripts = hasNetwork ? Library("d3", D3Files) + Module("network.js") : "";
        var html = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            {ResultFolder.PageMark}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{OfflinePolicy}">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{Resource("page.css")}</style>
            </head>
            <body><main>
            {body}</main>
            {Library("plotly", ["plotly-basic"])}{networkScripts}{Module("page.js")}</body>
            </html>

            """;
        PendingFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(html)));
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(SafeText.Of(text));

    private static string Module(string name) => $"<script type=\"module\">{Resource(name)}</script>\n";

    /// <summary>An embedded library's minified files, after its licence.</summary>
    private static string Library(string folder, string[] files)
    {
        var code = string.Join('\n', files.Select(file => Resource($"{folder}.{file}.min.js")));
        return $"<script>/*\n{Resource($"{folder}.LICENSE")}*/\n{code}</script>\n";
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(typeof(Page), name)!);
        return reader.ReadToEnd();
    }

    private void Figure(string name, string? json, string caption)
    {
        using var figure = Open("figure");
        Text("h4", name);
        if (json is null)
        {
            Text("p", "There are no values to draw.", " class=\"empty\"");
            return;
        }

        Drawing("chart", json, caption);
    }

    private void Drawing(string kind, string json, string caption)
    {
        // In JSON a "<" can only be inside a string, where its escape keeps it from ending the script.
        var safe = json.Replace("<", @"\u003c", StringComparison.Ordinal);
        body.Append($"""<div class="{kind}"></div><script type="application/json">{safe}</script>""");
        Text("figcaption", caption.Trim());
    }

    internal readonly struct Element(StringBuilder body, string tag) : IDisposable
    {
        public void Dispose() => body.Append($"</{tag}>\n");
    }
}
