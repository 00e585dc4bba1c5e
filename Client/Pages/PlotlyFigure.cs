using System.Globalization;
using Plotly.NET;
using Spreaders.Client.Words;
using static Spreaders.Client.Pages.PlotlyAttributes;

namespace Spreaders.Client.Pages;

/// <summary>Turns a panel into a Plotly.NET chart, and that into the JSON that the page draws.</summary>
internal static class PlotlyFigure
{
    /// <summary>A longer name would leave its bar no room on a phone.</summary>
    private const int LongestName = 20;

    /// <summary>The copy of plotly.js that Plotly.NET carries.</summary>
    public static Stream Library()
    {
        var assembly = typeof(GenericChart).Assembly;
        var name = assembly
            .GetManifestResourceNames()
            .Single(resource => resource.EndsWith(".min.js", StringComparison.Ordinal));
        return assembly.GetManifestResourceStream(name)!;
    }

    /// <summary>Compiles the plotting code on a core that is idle while the silo starts.</summary>
    public static void WarmUp()
    {
        var axis = new Axis("", MayBeLog: true);
        var series = new Series("", MarkerStyle.Neutral, Marks.Points, [new(1, 1, 1, ""), new(9, 9)]);
        _ = Task.Run(() => Of(new Plot("", axis, axis, [series])));
    }

    /// <summary>The JSON, or null if nothing can be drawn, and the number of points that a log axis cannot show.</summary>
    public static (string? Json, int Hidden) Of(Plot plot)
    {
        var all = plot.Series.SelectMany(series => series.Data).Where(IsDefined).ToList();
        var xs = all.Select(datum => datum.X).Concat(plot.Diagonal ? all.Select(datum => datum.Y) : []).ToList();
        var logX = plot.X.IsLog(xs);
        var logY = plot.Y.IsLog(plot.Diagonal ? xs : all.Select(datum => datum.Y));
        var zero = new ZeroPlace(
            logX && plot.X.KeepsZero ? ZeroPlace.Below(xs) : null,
            logY && plot.Y.KeepsZero ? ZeroPlace.Below(all.Select(datum => datum.Y)) : null
        );
        bool Fits(Datum datum) =>
            IsDefined(datum) && zero.Move(datum) is var placed && (!logX || placed.X > 0) && (!logY || placed.Y > 0);
        var shown = all.Where(Fits).Select(zero.Move).ToList();
        if (shown.Count == 0)
        {
            return (null, 0);
        }

        double[] x = [.. shown.Select(datum => datum.X), .. plot.Thresholds.Select(line => line.X)];
        double[] y = [.. shown.Select(datum => datum.Y)];
        double[] diagonal = plot.Diagonal ? Diagonal(x, y) : [];
        x = [.. x, .. diagonal];
        y = [.. y, .. diagonal];
        IEnumerable<Series> guides =
        [
            new Series("equal", MarkerStyle.Neutral, Marks.Dashes, [.. diagonal.Select(end => new Datum(end, end))])
            {
                InLegend = false,
            },
            .. plot.Thresholds.Select(line => new Series(
                line.Name,
                line.Look,
                Marks.Dashes,
                [new(line.X, y.Min()), new(line.X, y.Max())]
            )
            {
                InLegend = false,
            }),
        ];
        var traces = guides
            .Concat(plot.Series.Select(series => series with { Data = [.. series.Data.Where(Fits)] }))
            .Where(series => series.Data.Count > 0)
            .Select(series => Trace(series, zero));
        var xAxis = PlotlyAxis.Of(plot.X, logX, x, zero.X);
        if (plot.Thresholds.Count > 0)
        {
            // Plotly leaves no margin beside a line, which would hide a threshold in the frame.
            var margin = 0.09 * Math.Max(0.1, x.Max() - x.Min());
            xAxis["range"] = new[] { x.Min() - margin, x.Max() + margin };
        }

        // Thresholds are named on the outer side of their lines, which may be close together, and clear of the data.
        bool IsTopTaken(double at) => shown.MinBy(datum => Math.Abs(datum.X - at)).Y > (y.Min() + y.Max()) / 2;
        var labels = plot
            .Thresholds.OrderBy(line => line.X)
            .Select(
                (line, index) =>
                    Map(
                        ("text", line.Name),
                        ("x", line.X),
                        ("xanchor", index == 0 ? "right" : "left"),
                        ("y", IsTopTaken(line.X) ? 0 : 1),
                        ("yref", "paper"),
                        ("yanchor", IsTopTaken(line.X) ? "bottom" : "top"),
                        ("textangle", -90),
                        ("showarrow", false),
                        ("font", Map(("color", line.Look.Colour)))
                    )
            );
        var yAxis = PlotlyAxis.Of(plot.Y, logY, y, zero.Y);
        return (Json(traces, xAxis, yAxis, [.. labels]), all.Count - shown.Count);
    }

    public static string Of(BarPlot plot)
    {
        string[] names = [.. plot.Rows.Select(row => Plain(row.Name))];
        var bars = new Trace2D("bar").Set(
            ("name", plot.BarName),
            ("orientation", "h"),
            ("y", names),
            ("x", plot.Rows.Select(row => row.Bar).ToArray()),
            ("showlegend", false),
            ("marker", Map(("color", plot.Rows.Select(row => row.Look.Colour).ToArray()))),
            ("hovertemplate", $"%{{y}}<br>{plot.BarName} %{{x:.3f}}<extra></extra>")
        );
        var markers = new Trace2D("scatter").Set(
            ("name", plot.MarkerName ?? ""),
            ("mode", "markers"),
            ("y", names),
            ("x", plot.Rows.Select(row => row.Marker).ToArray()),
            (
                "marker",
                Map(
                    ("color", "white"),
                    ("size", 9),
                    ("symbol", "diamond"),
                    ("line", Map(("color", "#222222"), ("width", 1.5)))
                )
            ),
            ("hovertemplate", $"%{{y}}<br>{plot.MarkerName} %{{x:.3f}}<extra></extra>")
        );
        var x = PlotlyAxis.Of(new Axis(plot.BarName), false, []);
        x["range"] = new[] { Math.Min(0, plot.Rows.Min(row => row.Bar) ?? 0), 1.05 };
        var y = Map(
            ("type", "category"),
            ("autorange", "reversed"),
            ("automargin", true),
            ("tickvals", names),
            ("ticktext", plot.Rows.Select(row => $"{Plain(Names.Shorten(row.Name, LongestName))} ").ToArray())
        );
        return Json(plot.MarkerName is null ? [bars] : [bars, markers], x, y);
    }

    // Through the range that both axes share, so that a theory far off does not squeeze the data into a corner.
    private static double[] Diagonal(double[] x, double[] y)
    {
        var low = Math.Max(x.Min(), y.Min());
        var high = Math.Min(x.Max(), y.Max());
        return high - low > 0.2 * Math.Abs(high)
            ? [low, high]
            : [Math.Min(x.Min(), y.Min()), Math.Max(x.Max(), y.Max())];
    }

    private static bool IsDefined(Datum datum) => double.IsFinite(datum.X) && double.IsFinite(datum.Y);

    private static Trace2D Trace(Series series, ZeroPlace zero)
    {
        var placed = series.Data.Select(zero.Move).ToList();
        var (x, y) = zero is (null, null) ? ("x", "y") : ("customdata[0]", "customdata[1]");
        var numbers = $"%{{{x}:.4~g}}, %{{{y}:.4~g}}";
        var colour = series.Look.Colour;
        var marks = series.Marks;
        var look = marks == Marks.Cloud ? new MarkerStyle(colour, "circle", 5) : series.Look;
        var hasText = series.Data.Any(datum => datum.Text is not null);
        var trace = new Trace2D("scatter").Set(
            ("name", series.Name),
            ("showlegend", series.InLegend),
            (
                "mode",
                marks switch
                {
                    Marks.Line or Marks.Dashes when series.Data.Count > 1 => "lines",
                    Marks.Joined => "lines+markers",
                    _ => "markers",
                }
            ),
            ("x", Rounded(placed.Select(datum => datum.X))),
            ("y", Rounded(placed.Select(datum => datum.Y))),
            (
                "line",
                Map(
                    ("color", colour),
                    ("width", marks == Marks.Line ? 2.2 : 1.3),
                    ("dash", marks == Marks.Dashes ? "dash" : "solid")
                )
            ),
            (
                "marker",
                Map(
                    ("color", colour),
                    ("symbol", look.Symbol),
                    ("size", look.Size),
                    ("opacity", marks == Marks.Cloud ? 0.45 : 0.9)
                )
            ),
            ("hovertemplate", $"{(hasText ? "%{text}<br>" : "")}{numbers}<extra>{series.Name}</extra>")
        );
        if (hasText)
        {
            trace.Set(("text", series.Data.Select(datum => Plain(datum.Text ?? "")).ToArray()));
        }

        if (zero is not (null, null))
        {
            trace.Set(("customdata", series.Data.Select(datum => Rounded([datum.X, datum.Y])).ToArray()));
        }

        return marks is Marks.Points or Marks.Joined && series.Data.Any(datum => datum.Error > 0)
            ? trace.Set(
                (
                    "error_y",
                    Map(
                        ("array", Rounded(placed.Select(datum => datum.Error > 0 ? datum.Error : 0))),
                        ("color", colour),
                        ("thickness", 1),
                        ("width", 2)
                    )
                )
            )
            : trace;
    }

    private static string Json(
        IEnumerable<Trace> traces,
        Dictionary<string, object> x,
        Dictionary<string, object> y,
        params Dictionary<string, object>[] labels
    )
    {
        var layout = new Layout().Set(
            ("xaxis", x),
            ("yaxis", y),
            ("annotations", labels),
            ("hovermode", "closest"),
            ("showlegend", true),
            ("font", Map(("family", "Helvetica, Arial, sans-serif"), ("size", 13), ("color", "#222222"))),
            ("margin", Map(("l", 56), ("r", 12), ("t", 28), ("b", 48))),
            ("modebar", Map(("orientation", "v"))),
            (
                "legend",
                Map(("orientation", "h"), ("x", 0), ("y", 1.01), ("yanchor", "bottom"), ("font", Map(("size", 12))))
            )
        );
        var chart = GenericChart.NewMultiChart(
            Microsoft.FSharp.Collections.ListModule.OfSeq(traces),
            layout,
            new Config(),
            new DisplayOptions()
        );
        return GenericChart.toFigureJson(chart);
    }

    private static double[] Rounded(IEnumerable<double> values) =>
        [
            .. values.Select(value =>
                double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            ),
        ];
}
