namespace Spreaders.Client.Pages;

/// <summary>An axis fitted to its values: whether it is logarithmic, where it draws zero, and its ticks.</summary>
/// <param name="Title">Stands beside it.</param>
/// <param name="IsLog">Whether its scale is logarithmic.</param>
/// <param name="Zero">The positive value at which a log axis draws zero, if it does.</param>
internal sealed record PlotlyAxis(string Title, bool IsLog = false, double? Zero = null)
{
    /// <summary>Values that lie within this factor of each other read as well on a linear axis.</summary>
    private const double MostLinearRatio = 4;

    /// <summary>The gap that sets zero apart from the positive values, as a share of their span on the axis.</summary>
    private const double ZeroGap = 0.15;

    /// <summary>Over a wider span, plotly.js puts its ticks on whole numbers by itself.</summary>
    private const double MostSpanWithFractions = 10;

    /// <summary>The distance between the ticks of a linear axis, if it is not left to plotly.js.</summary>
    private int? Step { get; init; }

    public static PlotlyAxis Fit(Axis axis, double[] values)
    {
        var positive = Array.FindAll(values, value => value > 0);
        if (!axis.MayBeLog || positive.Length == 0 || positive.Max() <= MostLinearRatio * positive.Min())
        {
            var needsStep = axis.IsWhole && values.All(value => Math.Abs(value) <= MostSpanWithFractions);
            return new PlotlyAxis(axis.Title) { Step = needsStep ? 1 : null };
        }

        var drawsZero = axis.KeepsZero && positive.Length < values.Length;
        var zero = positive.Min() / Math.Pow(positive.Max() / positive.Min(), ZeroGap);
        return new PlotlyAxis(axis.Title, IsLog: true, drawsZero ? zero : null);
    }

    public bool CanShow(double value) => double.IsFinite(value) && (!IsLog || Place(value) > 0);

    public double Place(double value) => value > 0 ? value : Zero ?? value;

    /// <summary>The attributes for plotly.js, given the places of all that is drawn.</summary>
    public object Attributes(double[] places, double[]? range = null)
    {
        var ticks = IsLog ? LogTicks(places) : null;
        return new
        {
            title = new { text = Title, standoff = 8 },
            type = IsLog ? "log" : "linear",
            automargin = true,
            zeroline = false,
            showline = true,
            mirror = true,
            linecolor = "#555555",
            ticks = "outside",
            tickangle = 0,
            gridcolor = "#eeeeee",
            exponentformat = "power",
            dtick = Step,
            tickvals = ticks?.Select(tick => tick.Value),
            ticktext = ticks?.Select(tick => tick.Text),
            range,
        };
    }

    // Plotly's own minor labels, a bare 2 and 5 in every decade, are easily misread. These are written in full, so the
    // more decades an axis spans, the fewer of them fit in each, and from eight decades on some are skipped.
    private List<(double Value, string Text)> LogTicks(double[] places)
    {
        var low = (int)Math.Floor(Math.Log10(places.Min()));
        var high = (int)Math.Ceiling(Math.Log10(places.Max()));
        double[] multiples = Math.Log10(places.Max() / places.Min()) switch
        {
            > 2.3 => [1],
            > 1.5 => [1, 3],
            > 1 => [1, 2, 5],
            _ => [1, 2, 3, 5, 7],
        };
        var stride = 1 + (high - low) / 8;
        var asPowers = multiples.Length == 1 && (low < -3 || high > 4);

        // The gap between zero and the positive values is not to scale, so it gets no ticks.
        var gapEnd = Zero is null ? 0 : 0.9 * places.Where(place => place > Zero).Min();
        var ticks =
            from power in Enumerable.Range(low, high - low + 1)
            from multiple in multiples
            let value = multiple * Math.Pow(10, power)
            where power % stride == 0 && value > gapEnd
            select (value, asPowers ? $"10<sup>{power}</sup>".Replace('-', '−') : $"{value:G6}");
        return Zero is { } zero ? [(zero, "0"), .. ticks] : [.. ticks];
    }
}
