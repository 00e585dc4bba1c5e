using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;
using Spreaders.Core.Spectra;
using static System.FormattableString;

namespace Spreaders.Core.Epidemics;

/// <summary>For SIR, λ is the spectral radius of the non-backtracking matrix of the arcs' lifetime chances T.</summary>
internal sealed class SirScale(Network network, Epidemic process, CancellationToken cancellation) : LambdaScale
{
    private static readonly LruCache<int, Radius> Shelf = new(kept: 1);

    private NonBacktracking? matrix;
    private Radius? most;

    public override double Most => MostRadius.Value;

    /// <summary>μ, the radius with T = 1 on every arc. With no weights, λ = Tμ.</summary>
    public Radius Unweighted => Shelf.Get(network, 0, () => Matrix.Unweighted());

    private NonBacktracking Matrix =>
        matrix ??= new(
            new Adjacency(network.Offsets, network.Targets, network.Weights),
            network.IsDirected,
            cancellation
        );

    private bool IsLinear => network.IsWeighted && process.Transmission == Transmission.Linear;

    private Radius MostRadius => most ??= IsLinear ? RadiusAt(process.MostP(network)) : Unweighted;

    public override double Lambda(double p) =>
        network.IsWeighted ? RadiusAt(p).Value : process.LifetimeChance(p) * Unweighted.Value;

    public override double? TryP(double lambda)
    {
        if (Most == 0 || !IsInReach(lambda))
        {
            return null;
        }

        var isAtMost = !process.Continuous && lambda * Slack >= Most;
        return network.IsWeighted && !isAtMost ? (lambda == 0 ? 0 : Root(lambda))
            : MostRadius.Error > MostError ? null
            : isAtMost ? process.MostP(network)
            : process.ValueOfLifetimeChance(lambda / Most);
    }

    protected override string WhyNot(double lambda) =>
        Most == 0 ? "The network has no cycle of three nodes or more, so SIR's λ is 0 whatever p is. Give --p instead."
        : !(lambda >= 0) ? Invariant($"λ is {lambda}; it must be finite and not negative.")
        : IsInReach(lambda) || MostRadius.Error > MostError
            ? Invariant($"No p was found for λ = {lambda}: the non-backtracking eigenvalue did not converge")
                + (network.IsWeighted ? ", or the weights are too small" : "")
                + ". Give --p instead."
        : Invariant($"λ = {lambda} is out of reach for SIR at any p. On this network --lambda ")
            + Invariant($"{(process.Continuous ? "must be below" : "can be at most")} {Most:G10}.");

    // No finite rate makes an arc certain.
    private bool IsInReach(double lambda) =>
        lambda >= 0 && (process.Continuous ? lambda * Slack < Most : lambda <= Most * Slack);

    private Radius RadiusAt(double p, double? target = null)
    {
        var value = (process with { P = p }).ValueOfWeight();
        return Matrix.With(weight => process.LifetimeChance(value(weight)), target);
    }

    // 1/T is straight in u = 1/p for rates and linear chances, and nearly so in u = 1/hazard for contacts.
    // As T ≤ w/(u r), the root has u ≤ μ max(w)/(λ r).
    private double? Root(double lambda)
    {
        var high = Unweighted.High * network.MostWeight / (lambda * process.Recovery);
        var low =
            process.Continuous ? 1e-300
            : IsLinear ? network.MostWeight
            : 1 / MostHazard;
        double POf(double u) => process.Continuous || IsLinear ? 1 / u : PortableMath.Chance(1 / u);
        return Root(lambda, (low, high), Unweighted.Value, POf, p => RadiusAt(p, lambda));
    }
}
