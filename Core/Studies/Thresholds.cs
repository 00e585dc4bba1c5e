using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Studies;

/// <summary>The values of p at which mean field becomes endemic. For SIR, λ = 1 is the threshold of message passing.</summary>
/// <param name="Quenched">Where λ = 1. Null if no p reaches that.</param>
/// <param name="Annealed">Null where the annealed theory does not apply.</param>
internal sealed record Thresholds(double? Quenched, double? Annealed)
{
    public static Thresholds Of(Network network, Epidemic process, CancellationToken cancellation = default) =>
        new(
            LambdaScale.For(network, process, cancellation: cancellation).Threshold,
            Theory.Annealed.WhyNot(network, process) is null ? DegreeMoments.Of(network).AnnealedThreshold : null
        );
}
