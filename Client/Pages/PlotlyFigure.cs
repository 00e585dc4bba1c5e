using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Spreaders.Client.Words;
using static Spreaders.Client.Pages.PlotlyText;

namespace Spreaders.Client.Pages;

/// <summary>Turns a panel into the JSON that page.js draws. Anonymous objects have plotly.js' own names.</summary>
internal static class PlotlyFigure
{
    /// <summary>A longer name would leave its bar no room on a phone.</summary>
    private const int LongestName = 20;

    /// <summary>More symbols would hide a curve.</summary>
    private const int SymbolsOnACurve = 11;

    private const string Ink = "#222222";

    /// <summary>A null attribute is left out. <see cref="Page"/> escapes what could end a script element.</summary>
    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <summary>The JSON, or null if there is nothing to draw, and how many points a log axis cannot show.</summary>
    public static (string? Json, int Hidden) Of(Plot plot)
    {
        var all = plot.Series.SelectMany(series => series.Data).ToList();
        all.RemoveAll(datum => !double.IsFinite(datum.X) || !double.IsFinite(datum.Y));
        double[] allX = [.. all.Select(datum => datum.X)];
        double[] allY = [.. all.Select(datum => datum.Y)];
        var xAxis = PlotlyAxis.Fit(plot.X, plot.Diagonal ? [.. allX, .. allY] : allX);
        var yAxis = PlotlyAxis.Fit(plot.Y, plot.Diagonal ? [.. allX, .. allY] : allY);
        bool IsShown(Datum datum) => xAxis.CanShow(datum.X) && yAxis.CanShow(datum.Y);
        var shown = all.FindAll(IsShown).ConvertAll(datum => new Datum(xAxis.Place(datum.X), yAxis.Place(datum.Y)));
        if (shown.Count == 0)
        {
            return (null, 0);
        }

        double[] x = [.. shown.Select(datum => datum.X), .. plot.Thresholds.Select(line => line.X)];
        double[] y = [.. shown.Select(datum => datum.Y)];
        double[] diagonal = plot.Diagonal ? DiagonalEnds(x, y) : [];
        x = [.. x, .. diagonal];
        y = [.. y, .. diagonal];
        Series[] drawn =
        [
            Dashed("equal", MarkerStyle.Neutral, [.. diagonal.Select(end => new Datum(end, end))]),
            .. plot.Thresholds.Select(one => Dashed(one.Name, one.Look, [new(one.X, y.Min()), new(one.X, y.Max())])),
            .. plot.Series.Select(series => series with { Data = [.. series.Data.Where(IsShown)] }),
        ];
        var traces = drawn.Where(series => series.Data.Count > 0).Select(series =>
            series.Marks is Marks.Curve or Marks.Band ? CurveTrace(series, yAxis) : Trace(series, xAxis, yAxis)
        );

        // Plotly leaves no margin beside a line, so the frame would hide a threshold at the end of the axis.
        var margin = 0.09 * Math.Max(0.1, x.Max() - x.Min());
        double[]? range = plot.Thresholds.Count > 0 ? [x.Min() - margin, x.Max() + margin] : null;

        // Thresholds are named on the outer side of their lines, which may be close together, and clear of the data.
        bool IsTopTaken(double at) => shown.MinBy(datum => Math.Abs(datum.X - at)).Y > (y.Min() + y.Max()) / 2;
        var labels = plot.Thresholds.OrderBy(line => line.X).Select((line, index) => new
        {
            text = line.Name,
            x = line.X,
            xanchor = index == 0 ? "right" : "left",
            y = IsTopTaken(line.X) ? 0 : 1,
            yref = "paper",
            yanchor = IsTopTaken(line.X) ? "bottom" : "top",
            textangle = -90,
            showarrow = false,
            font = new { color = line.Look.Colour },
        });
        return (Json(traces, xAxis.Attributes(x, range), yAxis.Attributes(y), labels), all.Count - shown.Count);
    }

    public static string Of(BarPlot plot)
    {
        var names = plot.Rows.Select(row => Plain(row.Name));
        var bars = new
        {
            type = "bar",
            name = plot.BarName,
            orientation = "h",
            y = names,
            x = plot.Rows.Select(row => row.Bar),
            showlegend = false,
            marker = new { color = plot.Rows.Select(row => row.Look.Colour) },
            hovertemplate = $"%{{y}}<br>{plot.BarName} %{{x:.3f}}<extra></extra>",
        };
        var markers = new
        {
            type = "scatter",
            name = plot.MarkerName,
            mode = "markers",
            y = names,
            x = plot.Rows.Select(row => row.Marker),
            marker = new { color = "white", size = 9, symbol = "diamond", line = new { color = Ink, width = 1.5 } },
            hovertemplate = $"%{{y}}<br>{plot.MarkerName} %{{x:.3f}}<extra></extra>",
        };

        // No score exceeds 1, and the rest of the range is room for a marker there.
        var xAxis = new PlotlyAxis(plot.BarName).Attributes([], [Math.Min(0, bars.x.Min() ?? 0), 1.05]);
        var yAxis = new
        {
            type = "category",
            autorange = "reversed",
            automargin = true,
            tickvals = names,
            ticktext = plot.Rows.Select(row => $"{Plain(Names.Shorten(row.Name, LongestName))} "),
        };
        return Json(plot.MarkerName is null ? [bars] : [bars, markers], xAxis, yAxis, []);
    }

    private static Series Dashed(string name, MarkerStyle look, Datum[] ends) =>
        new(name, look, Marks.Dashes, ends) { InLegend = false };

    // The line y = x spans only the range that both axes share, so that a theory far off does not squeeze the data into
    // a corner. Where they share too little for a visible line, it spans all the values.
    private static double[] DiagonalEnds(double[] x, double[] y)
    {
        var low = Math.Max(x.Min(), y.Min());
        var high = Math.Min(x.Max(), y.Max());
        var sharesEnough = high - low > 0.2 * Math.Abs(high);
        return sharesEnough ? [low, high] : [Math.Min(x.Min(), y.Min()), Math.Max(x.Max(), y.Max())];
    }

    private static object Trace(Series series, PlotlyAxis xAxis, PlotlyAxis yAxis)
    {
        var (name, look, marks, data) = series;
        var color = look.Colour;
        var isLine = marks is Marks.Line or Marks.Dashes && data.Count > 1;
        var hasText = data.Any(datum => datum.Text is not null);
        var hasErrors = marks is Marks.Points or Marks.Joined && data.Any(datum => datum.Error > 0);

        // A zero on a log axis is drawn at a positive value, where it has no error bar and hovering must still say 0.
        var movesZero = xAxis.Zero is not null || yAxis.Zero is not null;
        var errors = data.Select(datum => datum.Error > 0 && yAxis.Place(datum.Y) == datum.Y ? datum.Error : 0);
        var numbers = movesZero ? "%{customdata[0]:.4~g}, %{customdata[1]:.4~g}" : "%{x:.4~g}, %{y:.4~g}";
        return new
        {
            type = "scatter",
            name,
            showlegend = series.InLegend,
            mode = marks switch
            {
                Marks.Joined => "lines+markers",
                _ => isLine ? "lines" : "markers",
            },
            x = data.Select(datum => Rounded(xAxis.Place(datum.X))),
            y = data.Select(datum => Rounded(yAxis.Place(datum.Y))),
            line = marks is Marks.Dashes
                ? new { color, width = 1.3, dash = "dash" }
                : new { color, width = marks is Marks.Line ? 2.2 : 1.3, dash = "solid" },
            marker = marks is Marks.Cloud
                ? new { color, symbol = "circle", size = 5, opacity = 0.45 }
                : new { color, symbol = look.Symbol, size = look.Size, opacity = 0.9 },
            hovertemplate = $"{(hasText ? "%{text}<br>" : "")}{numbers}<extra>{name}</extra>",
            text = hasText ? data.Select(datum => Plain(datum.Text ?? "")) : null,
            customdata = movesZero ? data.Select(datum => new[] { Rounded(datum.X), Rounded(datum.Y) }) : null,
            error_y = hasErrors ? new { array = errors.Select(Rounded), color, thickness = 1, width = 2 } : null,
        };
    }

    /// <summary>A curve, or its band. Its name may be a user's text, and its points' texts are for hovering.</summary>
    private static object CurveTrace(Series series, PlotlyAxis yAxis)
    {
        var (name, look, marks, data) = series;
        var color = look.Colour;
        var isBand = marks is Marks.Band;
        return new
        {
            type = "scatter",
            name = Plain(name),
            legendgroup = Plain(name),
            showlegend = !isBand,
            mode = isBand ? "none" : "lines+markers",
            x = data.Select(datum => Rounded(datum.X)),
            y = data.Select(datum => Rounded(yAxis.Place(datum.Y))),
            fill = isBand ? "toself" : null,
            fillcolor = color,
            opacity = isBand ? 0.18 : 1,
            line = new { color, width = look.LineWidth },
            marker = new { color, symbol = look.Symbol, size = look.Size, maxdisplayed = SymbolsOnACurve },
            hoverinfo = isBand ? "skip" : "text",
            hovertext = isBand ? null : data.Select(datum => $"{Plain(name)}<br>{Plain(datum.Text ?? "")}"),
        };
    }

    private static string Json(IEnumerable<object> data, object xaxis, object yaxis, IEnumerable<object> annotations)
    {
        var layout = new
        {
            xaxis,
            yaxis,
            annotations,
            hovermode = "closest",
            showlegend = true,
            font = new { family = "Helvetica, Arial, sans-serif", size = 13, color = Ink },
            margin = new { l = 56, r = 12, t = 28, b = 48 },
            modebar = new { orientation = "v" },
            legend = new { orientation = "h", x = 0, y = 1.01, yanchor = "bottom", font = new { size = 12 } },
        };
        return JsonSerializer.Serialize(new { data, layout }, Options);
    }

    /// <summary>Six digits are more than a plot or its hover box shows, and keep the page small.</summary>
    private static double Rounded(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
