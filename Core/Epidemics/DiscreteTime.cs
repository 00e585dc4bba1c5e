using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Epidemics;

/// <summary>Time in steps. An arc transmits with a chance q in each, and a node then recovers with chance r.</summary>
internal sealed class DiscreteTime(Epidemic epidemic) : TimeModel
{
    /// <summary>No exponential gap of <see cref="Exponentials"/> is this long, so such an arc is always hit.</summary>
    private const double CertainHazard = 40;

    private readonly double p = epidemic.P;
    private readonly double r = epidemic.Recovery;

    public override double TicksPerTime => 1;

    public override double LeastDuration => 1;

    public override bool CanBeCertain => true;

    public override bool IsProportional => epidemic.Transmission == Transmission.Linear;

    public override string Unit => "step";

    public override (string Name, string Symbol) P => ("transmission probability", "p");

    public override string? PeriodRule =>
        r < 1 ? FormattableString.Invariant($"Infection lasts {1 / r:0.##} steps on average.") : null;

    public override string WeightRule => $"with chance {(IsProportional ? "p × w" : "1 − (1 − p)^w")} in a step";

    public override Func<double, double> ValueOfWeight()
    {
        var hazard = HazardOf(p);
        return IsProportional
            ? weight => Math.Min(1, p * weight)
            : weight => weight == 1 ? p : PortableMath.Chance(hazard * weight);
    }

    public override Func<double, double> HazardOfWeight()
    {
        var hazard = HazardOf(p);
        return IsProportional
            ? weight => Math.Min(CertainHazard, HazardOf(p * weight))
            : weight => Math.Min(CertainHazard, hazard * weight);
    }

    public override double Transmissibility(double value) => Math.Min(1, value / (r + value * (1 - r)));

    public override double ValueOfTransmissibility(double transmissibility) =>
        Math.Min(1, transmissibility * r / (1 - transmissibility * (1 - r)));

    public override double MostP(Network network) => IsProportional ? 1 / network.MostWeight : 1;

    private static double HazardOf(double chance) => chance < 1 ? PortableMath.Hazard(chance) : double.PositiveInfinity;
}
