using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Sir;

/// <summary>The values of p from which SIR has major outbreaks in theory. Each is null if no p reaches it.</summary>
/// <param name="Eigenvalue">The non-backtracking radius of the network without its weights.</param>
/// <param name="NonBacktracking">Where SIR's λ is 1.</param>
/// <param name="Annealed">Where the transmissibility is ⟨k⟩/(⟨k²⟩ − ⟨k⟩). Null with weights or directions.</param>
internal sealed record SirThresholds(Radius Eigenvalue, double? NonBacktracking, double? Annealed)
{
    // With weights, the search for λ = 1 solves for many radii. That is slow on a network with many arcs, and even on a
    // small one that is mostly long chains, where the eigenvalue is near 1.
    private const int MostArcs = 100_000;
    private const int MostArcsOfChains = 2000;
    private const double EigenvalueOfChains = 1.1;

    /// <summary>Whether the search for λ = 1 was left out, as too slow for someone who did not ask for SIR.</summary>
    public bool IsSkipped { get; init; }

    public static SirThresholds Of(Network network, Epidemic epidemic, CancellationToken cancellation = default)
    {
        var scale = new SirScale(network, epidemic, cancellation);
        var degrees = DegreeMoments.Of(network);
        var critical = degrees.Mean / (degrees.Second - degrees.Mean);
        var isInReach = epidemic.Time.CanBeCertain ? critical <= 1 : critical < 1;
        var hasAnnealed = isInReach && !network.IsWeighted && !network.IsDirected;
        double? annealed = hasAnnealed ? epidemic.Time.ValueOfTransmissibility(critical) : null;
        var mu = scale.Unweighted;
        var mostArcs = mu.Value < EigenvalueOfChains ? MostArcsOfChains : MostArcs;
        var isCostly = network.IsWeighted && mu.Value > 0 && network.Targets.Length > mostArcs;
        var isSkipped = isCostly && epidemic.Model != Model.Sir;
        return new(mu, isSkipped ? null : scale.Threshold, annealed)
        {
            IsSkipped = isSkipped,
        };
    }
}
