using System.Globalization;

namespace Spreaders.Client.Words;

/// <summary>Numbers rounded for reading. The program always runs in the invariant culture.</summary>
internal static class Numbers
{
    /// <summary>A smaller share is rounding, and not worth a percentage.</summary>
    public const double LeastPercent = 5e-5;

    /// <summary>Four significant digits, with their trailing zeros so that a column lines up.</summary>
    public static string Number(double? number) =>
        number switch
        {
            null => "–",
            0 => "0",
            { } value when Math.Abs(value) is < 1e-4 or >= 1e7 => $"{value:0.00e0}",
            { } value => Fixed(value, 3 - Magnitude(value)),
        };

    /// <summary>Weights are often counts, which stay whole.</summary>
    public static string Weight(double value) =>
        double.IsInteger(value) && value < 1e7 ? Fixed(value, 0) : Number(value);

    public static string Interval(double? low, double? high) => low is null ? "–" : $"{Number(low)} – {Number(high)}";

    /// <summary>A value rounded to the second digit of its standard error.</summary>
    public static string WithError(double? value, double? error) =>
        value is { } mean && error is > 0 and { } spread
            ? $"{Fixed(mean, 1 - Magnitude(spread))} ± {Fixed(spread, 1 - Magnitude(spread))}"
            : Number(value);

    /// <summary>For a sentence: with its standard error, unless that is too small to show in four digits.</summary>
    public static string Measured(double? value, double? error)
    {
        var lastDigit = value is { } mean and not 0 ? Math.Pow(10, Magnitude(mean) - 3) : 0;
        return error < lastDigit ? Number(value) : WithError(value, error);
    }

    /// <summary>A share as a percentage, with about two digits.</summary>
    public static string Percent(double share) =>
        Math.Abs(share) switch
        {
            >= 0.0995 => $"{100 * share:N0}%",
            >= 0.00995 => $"{100 * share:0.0}%",
            >= 0.0001 => $"{100 * share:0.00}%",
            _ => $"{100 * share:0.####}%",
        };

    /// <summary>A probability as a percentage, with three digits.</summary>
    public static string Chance(double value) =>
        value switch
        {
            0 => "0%",
            > 0.999 and < 1 => $"{Fixed(100 * value, Math.Min(4, -Magnitude(100 * (1 - value))))}%",
            _ => $"{Fixed(100 * value, value == 1 ? 0 : 2 - Magnitude(100 * value))}%",
        };

    /// <summary>A share that a user chose, as a percentage.</summary>
    public static string Exact(double share) => $"{100 * share:G6}%";

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 100 => $"{Math.Ceiling(seconds)} s",
            < 6000 => $"{seconds / 60:F0} min",
            < 172_800 => $"{seconds / 3600:F1} h",
            _ => $"{seconds / 86_400:N0} days",
        };

    public static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static int Magnitude(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));

    private static string Fixed(double value, int decimals) =>
        value.ToString($"F{Math.Clamp(decimals, 0, 12)}", CultureInfo.InvariantCulture);
}
