using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>A number ≥ 0 of any size, such as the product of the weights along a path of a million arcs.</summary>
/// <remarks>It stands for mantissa × Base^exponent, where the mantissa is 0 or between 1/Base and Base.</remarks>
internal readonly struct WideFloat
{
    /// <summary>2^256, so that scaling is exact.</summary>
    private const double Base = 1.157920892373162e77;

    private readonly double mantissa;
    private readonly int exponent;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideFloat(double mantissa, int exponent = 0)
    {
        for (; mantissa is > Base and < double.PositiveInfinity; exponent++)
        {
            mantissa *= 1 / Base;
        }

        for (; mantissa is < 1 / Base and > 0; exponent--)
        {
            mantissa *= Base;
        }

        this.mantissa = mantissa;
        this.exponent = exponent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloat operator *(WideFloat a, WideFloat b) =>
        new(a.mantissa * b.mantissa, a.exponent + b.exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloat operator +(WideFloat a, WideFloat b) =>
        a.mantissa == 0 ? b
        : b.mantissa == 0 ? a
        : a.exponent >= b.exponent ? new(a.mantissa + b.InUnits(a.exponent), a.exponent)
        : new(b.mantissa + a.InUnits(b.exponent), b.exponent);

    /// <summary>0 or infinite if it is out of range.</summary>
    public double ToDouble() => InUnits(0);

    /// <summary>This number over Base^power. Eight powers take any mantissa out of the range of a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InUnits(int power) =>
        exponent == power ? mantissa : Math.ScaleB(mantissa, 256 * Math.Clamp(exponent - power, -8, 8));
}
