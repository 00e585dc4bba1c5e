namespace Spreaders.Core.Theories;

/// <summary>Logarithm and exponential that keep their relative precision for small arguments.</summary>
/// <remarks>
/// Kahan's forms, which divide out the rounding of 1 + x. MathNet's Expm1 has only 11 digits near 10⁻⁵.
/// </remarks>
internal static class AccurateMath
{
    /// <summary>ln(1 + x).</summary>
    public static double Log1p(double x) => 1 + x == 1 ? x : Math.Log(1 + x) * x / (1 + x - 1);

    /// <summary>1 − e^(−y), for y ≥ 0.</summary>
    public static double OneMinusExp(double y)
    {
        var power = Math.Exp(-y);
        return power == 1 ? y
            : power < 0.5 ? 1 - power
            : (power - 1) * y / Math.Log(power);
    }
}
