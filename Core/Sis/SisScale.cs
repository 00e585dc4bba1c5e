using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;
using Spreaders.Core.Spectra;
using static System.FormattableString;

namespace Spreaders.Core.Sis;

/// <summary>For SIS, λ = ρ(q)/r: the spectral radius of the arcs' chances or rates, over recovery.</summary>
internal sealed class SisScale(Network network, Epidemic epidemic, double? recorded, CancellationToken cancellation)
    : LambdaScale
{
    private double? most;

    public override double Most => most ??= Eigenvalue == 0 ? 0 : Lambda(MostP);

    private double Eigenvalue => recorded ?? network.FindLargestEigenvalue(cancellation);

    private bool IsEigenvalueUnsure => network.FindRadius(cancellation).Error > MostError;

    /// <summary>Whether ρ(q) = pΛ, so that no search is needed.</summary>
    private bool IsProportional => !network.IsWeighted || epidemic.Time.IsProportional;

    private double MostP => epidemic.Time.MostP(network);

    public override double Lambda(double p) =>
        (IsProportional ? p * Eigenvalue : RadiusAt(p).Value) / epidemic.Recovery;

    public override double? TryP(double lambda)
    {
        if (Eigenvalue == 0 || IsEigenvalueUnsure || !(lambda >= 0 && lambda <= Most * Slack))
        {
            return null;
        }

        var p =
            IsProportional ? Math.Min(MostP, lambda * epidemic.Recovery / Eigenvalue)
            : lambda * Slack >= Most ? 1
            : lambda == 0 ? 0
            : Root(lambda * epidemic.Recovery);
        return p < double.PositiveInfinity ? p : null;
    }

    protected override string WhyNot(double lambda)
    {
        var limit = Invariant($"On this network --lambda can be at most {Most:G10}");
        return Eigenvalue == 0 ? "The network has no directed cycle, so λ is 0 whatever p is. Give --p instead."
            : IsEigenvalueUnsure
                ? "The largest eigenvalue did not converge on this network, so λ is unsure. Give --p instead."
            : !(lambda >= 0) || !epidemic.Time.CanBeCertain
                ? Invariant($"λ is {lambda}; it must be finite and not negative.")
            : lambda <= Most
                ? Invariant($"No p was found for λ = {lambda}; with small weights it is too close to 1 to be stored. ")
                    + "Scale them up, use --transmission linear, or give --p."
            : !network.IsWeighted
                ? Invariant($"λ = {lambda} needs p = {lambda / Most:G4}, above 1. {limit}, its largest eigenvalue")
                    + (epidemic.Recovery < 1 ? " divided by --recovery." : ".")
            : IsProportional ? Invariant($"λ = {lambda} needs p × weight above 1 on the heaviest edge. {limit}.")
            : Invariant($"λ = {lambda} is out of reach even at p = 1. {limit}.");
    }

    private Radius RadiusAt(double p)
    {
        var chances = new Adjacency(network.Offsets, network.Targets, (epidemic with { P = p }).ArcValues(network));
        return SpectralRadius.Of(chances, network.IsDirected, cancellation);
    }

    // With the hazard h = −ln(1 − p), an arc has 1/q ≈ 1/(h w) + 1/2. So 1/ρ is nearly linear in u = 1/h, and the
    // secant method needs few steps. As q ≤ h w, the root has u ≤ Λ/ρ.
    private double? Root(double target)
    {
        var range = (1 / MostHazard, Eigenvalue / target);
        return Root(target, range, double.PositiveInfinity, u => PortableMath.Chance(1 / u), RadiusAt);
    }
}
