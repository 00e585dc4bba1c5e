using static Spreaders.Client.Pages.PlotlyAttributes;

namespace Spreaders.Client.Pages;

/// <summary>An axis as plotly.js takes it, with ticks that suit the values on it.</summary>
internal static class PlotlyAxis
{
    public static Dictionary<string, object> Of(Axis axis, bool log, double[] values, double? zero = null)
    {
        var map = Map(
            ("title", Map(("text", axis.Title), ("standoff", 8))),
            ("type", log ? "log" : "linear"),
            ("automargin", true),
            ("zeroline", false),
            ("showline", true),
            ("mirror", true),
            ("linecolor", "#555555"),
            ("ticks", "outside"),
            ("tickangle", 0),
            ("gridcolor", "#eeeeee"),
            ("exponentformat", "power")
        );
        if (log)
        {
            // Plotly's own minor labels, a bare 2 and 5 in every decade, are easily misread.
            var low = (int)Math.Floor(Math.Log10(values.Min()));
            var high = (int)Math.Ceiling(Math.Log10(values.Max()));
            var decades = Math.Log10(values.Max() / values.Min());
            double[] steps =
                decades > 2.3 ? [1]
                : decades > 1.5 ? [1, 3]
                : decades > 1 ? [1, 2, 5]
                : [1, 2, 3, 5, 7];
            var stride = 1 + (high - low) / 8;
            var ticks = Enumerable
                .Range(low, high - low + 1)
                .Where(power => power % stride == 0)
                .SelectMany(power => steps.Select(step => (Value: step * Math.Pow(10, power), Power: power)))
                .Where(tick => zero is null || tick.Value > 0.9 * values.Where(value => value > zero).Min())
                .ToList();
            var asPowers = steps.Length == 1 && (low < -3 || high > 4);
            var named = ticks.ConvertAll(tick =>
                (tick.Value, Text: asPowers ? $"10<sup>{tick.Power}</sup>".Replace('-', '−') : $"{tick.Value:G6}")
            );
            named.InsertRange(0, zero is { } place ? [(place, "0")] : []);
            map["tickvals"] = named.Select(tick => tick.Value).ToArray();
            map["ticktext"] = named.Select(tick => tick.Text).ToArray();
        }

        return map;
    }
}
