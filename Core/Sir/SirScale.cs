using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;
using Spreaders.Core.Spectra;
using static System.FormattableString;

namespace Spreaders.Core.Sir;

/// <summary>For SIR, λ is the spectral radius of the non-backtracking matrix of the transmissibilities T.</summary>
internal sealed class SirScale(Network network, Epidemic epidemic, CancellationToken cancellation) : LambdaScale
{
    /// <summary>The least 1/p to search where p is a rate, which has no upper limit.</summary>
    private const double LeastInverseRate = 1e-300;

    private static readonly LruCache<int, Radius> Cache = new(kept: 1);

    private readonly TimeModel time = epidemic.Time;
    private NonBacktracking? matrix;
    private Radius? most;

    public override double Most => MostRadius.Value;

    /// <summary>μ, the radius with T = 1 on every arc. With no weights, λ = Tμ.</summary>
    public Radius Unweighted => Cache.Get(network, 0, () => Matrix.Unweighted());

    public override Radius NonBacktracking => Unweighted;

    private NonBacktracking Matrix =>
        matrix ??= new(
            new Adjacency(network.Offsets, network.Targets, network.Weights),
            network.IsDirected,
            cancellation
        );

    /// <summary>Whether the largest p makes only the heaviest arcs certain, and not all.</summary>
    private bool IsLinear => network.IsWeighted && epidemic.Transmission == Transmission.Linear;

    private Radius MostRadius => most ??= IsLinear ? RadiusAt(time.MostP(network)) : Unweighted;

    public override double Lambda(double p) =>
        network.IsWeighted ? RadiusAt(p).Value : time.Transmissibility(p) * Unweighted.Value;

    public override double? TryP(double lambda)
    {
        if (Most == 0 || !IsInReach(lambda))
        {
            return null;
        }

        var isAtMost = time.CanBeCertain && lambda * Slack >= Most;
        return network.IsWeighted && !isAtMost ? (lambda == 0 ? 0 : Root(lambda))
            : MostRadius.Error > MostError ? null
            : isAtMost ? time.MostP(network)
            : time.ValueOfTransmissibility(lambda / Most);
    }

    protected override string WhyNot(double lambda) =>
        Most == 0 ? "The network has no cycle of three nodes or more, so SIR's λ is 0 whatever p is. Give --p instead."
        : !(lambda >= 0) ? Invariant($"λ is {lambda}; it must be finite and not negative.")
        : IsInReach(lambda) || MostRadius.Error > MostError
            ? Invariant($"No p was found for λ = {lambda}: the non-backtracking eigenvalue did not converge")
                + (network.IsWeighted ? ", or the weights are too small" : "")
                + ". Give --p instead."
        : Invariant($"λ = {lambda} is out of reach for SIR at any p. On this network --lambda ")
            + Invariant($"{(time.CanBeCertain ? "can be at most" : "must be below")} {Most:G10}.");

    private bool IsInReach(double lambda) =>
        lambda >= 0 && (time.CanBeCertain ? lambda <= Most * Slack : lambda * Slack < Most);

    private Radius RadiusAt(double p, double? target = null)
    {
        var value = (epidemic with { P = p }).Time.ValueOfWeight();
        return Matrix.With(weight => time.Transmissibility(value(weight)), target);
    }

    // 1/T is linear in u = 1/p for rates and linear chances, and nearly so in u = 1/hazard for contacts.
    // As T ≤ w/(u r), the root has u ≤ μ max(w)/(λ r).
    private double? Root(double lambda)
    {
        var high = Unweighted.High * network.MostWeight / (lambda * epidemic.Recovery);
        var low =
            !time.CanBeCertain ? LeastInverseRate
            : IsLinear ? network.MostWeight
            : 1 / MostHazard;
        double POf(double u) => !time.CanBeCertain || IsLinear ? 1 / u : PortableMath.Chance(1 / u);
        return Root(lambda, (low, high), Unweighted.Value, POf, p => RadiusAt(p, lambda));
    }
}
