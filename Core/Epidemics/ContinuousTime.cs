using Spreaders.Core.Networks;

namespace Spreaders.Core.Epidemics;

/// <summary>Continuous time, in mean infectious periods. A node recovers at rate 1, and an arc has rate p·w.</summary>
internal sealed class ContinuousTime(Epidemic epidemic) : TimeModel
{
    public const double TicksPerPeriod = 1 << 16;

    /// <summary>From this rate on, rate / (1 + rate) rounds to 1. An infinite rate would make it NaN.</summary>
    private const double CertainRate = 1e17;

    public override double TicksPerTime => TicksPerPeriod;

    public override double LeastDuration => 0;

    public override bool CanBeCertain => false;

    public override bool IsProportional => true;

    public override string Unit => "infectious period";

    public override (string Name, string Symbol) P => ("transmission rate", "rate p");

    public override string PeriodRule => "Time is continuous, in units of the mean infectious period.";

    public override string WeightRule => "at rate p × w";

    public override Func<double, double> ValueOfWeight() => weight => epidemic.P * weight;

    public override Func<double, double> HazardOfWeight() => ValueOfWeight();

    public override double Transmissibility(double value) => value < CertainRate ? value / (1 + value) : 1;

    public override double ValueOfTransmissibility(double transmissibility) =>
        transmissibility / (1 - transmissibility);

    public override double MostP(Network network) => double.PositiveInfinity;

    public override void Validate()
    {
        Require.Not(
            epidemic.Recovery < 1,
            $"In continuous time the rate of recovery is 1; leave out recovery, and scale p."
        );
        Require.Not(
            epidemic.BackToBack,
            $"back-to-back is a rule for steps, and continuous time has none; leave one out."
        );
        Require.Not(
            epidemic.Transmission != Transmission.Contacts,
            $"In continuous time an arc's rate is always p × weight; leave out transmission."
        );
    }
}
