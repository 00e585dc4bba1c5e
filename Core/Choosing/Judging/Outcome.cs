namespace Spreaders.Core.Choosing.Judging;

/// <summary>What is measured of an outbreak in one lane, or the sum or mean over many. A yes counts as 1.</summary>
internal readonly record struct Outcome(double Infections, double EndemicOrMajor, double Detected, double Time)
{
    public static Outcome operator +(Outcome a, Outcome b) =>
        new(a.Infections + b.Infections, a.EndemicOrMajor + b.EndemicOrMajor, a.Detected + b.Detected, a.Time + b.Time);

    public static Outcome operator *(Outcome a, double factor) =>
        new(a.Infections * factor, a.EndemicOrMajor * factor, a.Detected * factor, a.Time * factor);
}
