namespace Spreaders.Core.Randomness;

/// <summary>
/// Logarithms and exponentials from correctly rounded operations in a fixed order. The system's own may differ in
/// their last bit between platforms, and the simulated numbers must not.
/// </summary>
internal static class PortableMath
{
    public const double Ln2 = 0.6931471805599453;

    /// <summary>The hazard −ln(1 − q) of a chance q below 1, to full relative precision.</summary>
    public static double Hazard(double q)
    {
        // 1 − q = m · 2^exponent, and ln m = 2(s + s³/3 + …) with s = (m − 1)/(m + 1).
        var exponent = q < 0.5 ? 0 : Math.ILogB(1 - q);
        var mantissa = Math.ScaleB(1 - q, -exponent);
        var s = q < 0.5 ? -q / (2 - q) : (mantissa - 1) / (mantissa + 1);
        var sum = 0.0;
        for (var odd = 39; odd > 0; odd -= 2)
        {
            sum = sum * s * s + 1.0 / odd;
        }

        return -(exponent * Ln2 + 2 * s * sum);
    }

    /// <summary>The chance 1 − exp(−a) of a hazard a ≥ 0, to full relative precision.</summary>
    public static double Chance(double hazard)
    {
        // Here exp(−a) is below the rounding of 1.
        if (hazard > 40)
        {
            return 1;
        }

        // The hazard is halved until it is below 1/32, where eight terms of the series are enough. Doubling a hazard
        // takes q to 1 − (1 − q)² = q (2 − q).
        var halvings = Math.Max(0, Math.ILogB(Math.Max(hazard, 1e-300)) + 6);
        var x = Math.ScaleB(hazard, -halvings);
        var tail = 1 - x * (1.0 / 5) * (1 - x * (1.0 / 6) * (1 - x * (1.0 / 7) * (1 - x * (1.0 / 8))));
        var q = x * (1 - x * (1.0 / 2) * (1 - x * (1.0 / 3) * (1 - x * (1.0 / 4) * tail)));
        for (; halvings > 0; halvings--)
        {
            q *= 2 - q;
        }

        return q;
    }
}
