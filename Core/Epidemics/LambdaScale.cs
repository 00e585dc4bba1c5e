using Spreaders.Core.Spectra;

namespace Spreaders.Core.Epidemics;

/// <summary>Converts between p and λ for one network and one kind of epidemic, whose own p is ignored.</summary>
/// <remarks>The p of a λ must not depend on what was asked before, since its bits key the random streams.</remarks>
internal abstract class LambdaScale
{
    /// <summary>Radii are known to ten digits, so a λ within this factor of its limit means the largest p.</summary>
    protected const double Slack = 1 + 1e-9;

    /// <summary>Beyond this hazard, p = 1 − exp(−hazard) rounds to 1.</summary>
    protected const double MostHazard = 36;

    /// <summary>A λ that may be off by more than this share could mislead, so no p is derived from it.</summary>
    protected const double MostError = 1e-3;

    /// <summary>The search ends when λ is met to this share, or the root is bracketed to the next.</summary>
    private const double GapWanted = 1e-12;

    private const double NarrowestBracket = 1e-13;

    /// <summary>Near p = 1 neighbouring doubles are far apart in hazard, so a wider miss of λ is accepted.</summary>
    private const double GapAccepted = 1e-6;

    /// <summary>After so many secant steps, every other step bisects, which is sure to converge.</summary>
    private const int SecantSteps = 8;

    /// <summary>The λ that the largest p gives or approaches. It is 0 with no cycle.</summary>
    public abstract double Most { get; }

    /// <summary>The network's non-backtracking eigenvalue, if λ rests on that and not on the largest one.</summary>
    public virtual Radius? NonBacktracking => null;

    /// <summary>The p at which λ = 1, or null if there is none.</summary>
    public double? Threshold => TryP(1);

    public abstract double Lambda(double p);

    /// <exception cref="InvalidInputException">No p gives this λ.</exception>
    public double P(double lambda) => TryP(lambda) ?? throw new InvalidInputException(WhyNot(lambda));

    /// <summary>Null if no p gives this λ.</summary>
    public abstract double? TryP(double lambda);

    protected abstract string WhyNot(double lambda);

    /// <summary>The p at which a radius ρ meets a target, by the secant method. Null if none is found.</summary>
    /// <param name="target">The radius to reach.</param>
    /// <param name="range">Brackets the root in a variable u, chosen so that 1/ρ rises nearly linearly with it.</param>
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
        var last = (U: 0.0, Gap: target / mostRadius - 1);
        for (var step = 1; ; step++)
        {
            var p = pOf(u);
            var radius = radiusAt(p);
            var gap = target / radius.Value - 1;
            (low, high) = gap > 0 ? (low, u) : (u, high);
            if (Math.Abs(gap) <= Math.Max(GapWanted, radius.Error) || high - low <= NarrowestBracket * high)
            {
                return Math.Abs(gap) <= Math.Max(GapAccepted, radius.Error) && radius.Error <= MostError ? p : null;
            }

            var secant = u - gap * (u - last.U) / (gap - last.Gap);
            var mustBisect = step > SecantSteps && step % 2 == 0;
            last = (u, gap);
            u = secant > low && secant < high && !mustBisect ? secant : Math.Sqrt(low) * Math.Sqrt(high);
        }
    }
}
