using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Studies;

/// <summary>The values of p from which SIR has major outbreaks in theory. Each is null if no p reaches it.</summary>
/// <param name="Eigenvalue">The non-backtracking radius of the network without its weights.</param>
/// <param name="NonBacktracking">Where SIR's λ is 1.</param>
/// <param name="Annealed">Where the lifetime chance is ⟨k⟩/(⟨k²⟩ − ⟨k⟩). Null with weights or directions.</param>
internal sealed record SirThresholds(Radius Eigenvalue, double? NonBacktracking, double? Annealed)
{
    /// <summary>Whether the search for λ = 1 was left out, as too slow for someone who did not ask for SIR.</summary>
    public bool IsSkipped { get; init; }

    public static SirThresholds Of(Network network, Epidemic process, CancellationToken cancellation = default)
    {
        var scale = new SirScale(network, process, cancellation);
        var degrees = DegreeMoments.Of(network);
        var chance = degrees.Mean / (degrees.Second - degrees.Mean);
        var applies = !network.IsWeighted && !network.IsDirected && (process.Continuous ? chance < 1 : chance <= 1);

        // With weights the search solves for many radii, and each is slow on a network of long chains, where μ ≈ 1.
        var mu = scale.Unweighted;
        var isCostly = network.IsWeighted && mu.Value > 0 && network.Targets.Length > (mu.Value < 1.1 ? 2000 : 100_000);
        var isSkipped = isCostly && process.Model != Model.Sir;
        return new(mu, isSkipped ? null : scale.Threshold, applies ? process.ValueOfLifetimeChance(chance) : null)
        {
            IsSkipped = isSkipped,
        };
    }
}
