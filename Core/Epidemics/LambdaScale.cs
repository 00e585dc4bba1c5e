using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Epidemics;

/// <summary>Converts between p and λ for one network and one kind of epidemic, whose own p is ignored.</summary>
/// <remarks>The p of a λ does not depend on what was asked before, since it keys the random streams.</remarks>
internal abstract class LambdaScale
{
    /// <summary>Radii are known to ten digits, so a λ that equals its limit to that precision means the largest p.</summary>
    protected const double Slack = 1 + 1e-9;

    /// <summary>Beyond this hazard, p = 1 − exp(−hazard) rounds to 1.</summary>
    protected const double MostHazard = 36;

    /// <summary>A λ that may be off by more than this share could mislead, so no p is derived from it.</summary>
    protected const double MostError = 1e-3;

    /// <summary>The λ that the largest p gives or approaches. It is 0 with no cycle.</summary>
    public abstract double Most { get; }

    /// <summary>The p at which λ = 1, or null if there is none.</summary>
    public double? Threshold => TryP(1);

    /// <summary>The scale of a model. The Λ that a run recorded, if given, stands in for the network's.</summary>
    public static LambdaScale For(
        Network network,
        Epidemic process,
        double? recorded = null,
        CancellationToken cancellation = default
    ) =>
        process.Model == Model.Sir
            ? new SirScale(network, process, cancellation)
            : new SisScale(network, process, recorded, cancellation);

    public abstract double Lambda(double p);

    /// <exception cref="InvalidInputException">No p gives this λ.</exception>
    public double P(double lambda) => TryP(lambda) ?? throw new InvalidInputException(WhyNot(lambda));

    /// <summary>Null if no p gives this λ.</summary>
    public abstract double? TryP(double lambda);

    protected abstract string WhyNot(double lambda);

    /// <summary>The p at which a radius meets a target, by the secant method in a u that makes 1/ρ nearly straight.</summary>
    /// <param name="target">The radius to reach.</param>
    /// <param name="range">Holds the root's u. The radius falls as u grows.</param>
    /// <param name="mostRadius">The radius to assume at u = 0, for the first step.</param>
    /// <param name="pOf">The p of a u.</param>
    /// <param name="radiusAt">The radius at a p.</param>
    protected static double? Root(
        double target,
        (double Low, double High) range,
        double mostRadius,
        Func<double, double> pOf,
        Func<double, Radius> radiusAt
    )
    {
        var low = range.Low;
        var high = Math.Clamp(range.High, range.Low, double.MaxValue);
        var u = high;
        var lastU = 0.0;
        var lastGap = target / mostRadius - 1;
        for (var step = 1; ; step++)
        {
            var p = pOf(u);
            var radius = radiusAt(p);
            var gap = target / radius.Value - 1;
            (low, high) = gap > 0 ? (low, u) : (u, high);
            if (Math.Abs(gap) <= Math.Max(1e-12, radius.Error) || high - low <= 1e-13 * high)
            {
                // Near 1, neighbouring values of p are far apart in hazard.
                return Math.Abs(gap) <= Math.Max(1e-6, radius.Error) && radius.Error <= MostError ? p : null;
            }

            var secant = u - gap * (u - lastU) / (gap - lastGap);
            var isStalling = step > 8 && step % 2 == 0;
            lastU = u;
            lastGap = gap;
            u = secant > low && secant < high && !isStalling ? secant : Math.Sqrt(low) * Math.Sqrt(high);
        }
    }
}
