using MathNet.Numerics.Distributions;

namespace Spreaders.Core.Estimates;

/// <summary>The 95% intervals of nodes that were picked for their high values.</summary>
/// <remarks>
/// The best of many near equals is the luckiest, so its usual interval lies too high: among 100 equals it misses nine
/// times in ten. Intervals that hold for all rivals together (Bonferroni) hold for whichever of them comes first.
/// </remarks>
internal static class LeaderIntervals
{
    private const double MissesOnOneSide = 0.025;

    /// <summary>Widens the usual interval of a leader's influence, within the values that can occur.</summary>
    public static Estimate Widen(Estimate usual, int rivals, (double Least, double Most) range)
    {
        if (usual is not { Value: { } value, Low: { } low, High: { } high })
        {
            return usual;
        }

        var widening = -Normal.InvCDF(0, 1, MissesOnOneSide / rivals) / NodeEstimate.Z;
        return usual with
        {
            Low = Math.Max(range.Least, value - widening * (value - low)),
            High = Math.Min(range.Most, value + widening * (high - value)),
        };
    }
}
