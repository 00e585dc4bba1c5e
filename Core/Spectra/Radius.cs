namespace Spreaders.Core.Spectra;

/// <summary>A spectral radius, and the range that the solver leaves for it.</summary>
internal sealed record Radius(double Value, double Low, double High)
{
    /// <summary>The relative error that is promised unless a note says otherwise.</summary>
    public const double UsualError = 1e-10;

    /// <summary>The relative distance from the value to the farther end of the range.</summary>
    public double Error => High > Low ? Math.Max(High - Value, Value - Low) / Value : 0;

    public static Radius Exactly(double value) => new(value, value, value);

    /// <summary>The radius of a matrix with these two as its blocks.</summary>
    public static Radius Larger(Radius one, Radius other) =>
        new(Math.Max(one.Value, other.Value), Math.Max(one.Low, other.Low), Math.Max(one.High, other.High));

    public Radius Times(double factor) => new(Value * factor, Low * factor, High * factor);
}
