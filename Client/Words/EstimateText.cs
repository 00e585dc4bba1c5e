using System.Globalization;
using Spreaders.Client.Results;

namespace Spreaders.Client.Words;

/// <summary>Simulated values for reading. Their last digit is the first of their standard error.</summary>
internal static class EstimateText
{
    /// <summary>A mean keeps so many significant digits, however large or small its error.</summary>
    private const int FewestDigits = 2;
    private const int MostDigits = 6;

    /// <summary>A gap is read at a glance, and so has fewer digits than a chance.</summary>
    private const int DigitsOfGap = 2;
    private const int DigitsOfChance = 3;

    /// <summary>Math.Round takes no more.</summary>
    private const int MostDecimals = 15;

    /// <summary>An error below this share of its value comes from floating-point arithmetic alone.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Decimals say nothing of a mean that is so far above the one that it is compared with.</summary>
    private const double FarAbove = 100;

    public static string Mean(EstimateRecord mean) => Like(mean, mean.Value);

    /// <summary>A mean that a sentence sets against a smaller one.</summary>
    public static string MeanBeside(EstimateRecord mean, EstimateRecord smaller) =>
        mean.Value - smaller.Value >= FarAbove && Mean(mean).Contains('.') ? Fixed(mean.Value, 0) : Mean(mean);

    /// <summary>For a table.</summary>
    public static string WithError(EstimateRecord mean) =>
        IsExact(mean) || Like(mean, mean.Error) == Like(mean, 0)
            ? Mean(mean)
            : $"{Mean(mean)} ± {Like(mean, mean.Error)}";

    /// <summary>"41 infections", or "1 infection".</summary>
    public static string Count(EstimateRecord mean, string noun) => Count(Mean(mean), noun);

    public static string Count(string number, string noun) => $"{number} {noun}{(number == "1" ? "" : "s")}";

    /// <summary>Follows the mean in a sentence, with a leading space. Empty if every outbreak was alike.</summary>
    public static string Interval(EstimateRecord mean) =>
        IsExact(mean) ? "" : $" (95% interval {Like(mean, mean.Low)} to {Like(mean, mean.High)})";

    /// <summary>A chance that cannot be told from 0 or from 1 is given by the other end of its interval.</summary>
    public static string Chance(EstimateRecord chance) =>
        MayBeNever(chance) ? $"under {Percent(UpToOneDigit(chance.High), 0, 1)}"
        : MayBeAlways(chance) ? $"over {Percent(1 - UpToOneDigit(1 - chance.Low), 0, DigitsOfGap)}"
        : Percent(chance.Value, chance.Error, DigitsOfChance);

    public static bool MayBeNever(EstimateRecord chance) => chance is { Low: 0, High: > 0 and < 1 };

    public static bool MayBeAlways(EstimateRecord chance) =>
        chance is { High: > 1 - Rounding, Low: > 0 and < 1 - Rounding };

    /// <summary>The size of a gap, or of an end of its interval, without its sign.</summary>
    public static string Gap(double share, double error) => Percent(Math.Abs(share), error, DigitsOfGap);

    /// <summary>The least number with one significant digit that is no less.</summary>
    public static double UpToOneDigit(double value)
    {
        var unit = Math.Pow(10, Magnitude(value));
        return Math.Ceiling(value / unit - Rounding) * unit;
    }

    private static bool IsExact(EstimateRecord mean) => mean.Error <= Rounding * mean.Value;

    /// <summary>A number with the decimals of a mean.</summary>
    private static string Like(EstimateRecord mean, double number)
    {
        if (IsExact(mean))
        {
            return number.ToString("#,0.####", CultureInfo.InvariantCulture);
        }

        var magnitude = Magnitude(mean.Value > 0 ? mean.Value : mean.Error);
        var digits = Math.Clamp(magnitude - Magnitude(mean.Error) + 1, FewestDigits, MostDigits);
        return Fixed(number, digits - 1 - magnitude);
    }

    private static string Percent(double share, double error, int mostDigits)
    {
        var percent = 100 * share;
        if (percent == 0)
        {
            return "0%";
        }

        var magnitude = Magnitude(percent);
        var known = error > 0 ? magnitude - Magnitude(100 * error) + 1 : mostDigits;
        var decimals = Math.Max(0, Math.Clamp(known, 1, mostDigits) - 1 - magnitude);

        // "100% fewer" would say that none are left.
        while (share < 1 - Rounding && decimals < MostDecimals && Math.Round(percent, decimals) == 100)
        {
            decimals++;
        }

        return $"{Fixed(percent, decimals)}%";
    }

    private static int Magnitude(double value) => (int)Math.Floor(Math.Log10(value) + Rounding);

    /// <summary>Negative decimals round to tens, hundreds and so on.</summary>
    private static string Fixed(double value, int decimals)
    {
        var unit = Math.Pow(10, -decimals);
        var rounded = decimals < 0 ? Math.Round(value / unit) * unit : value;
        return rounded.ToString($"N{Math.Clamp(decimals, 0, MostDecimals)}", CultureInfo.InvariantCulture);
    }
}
