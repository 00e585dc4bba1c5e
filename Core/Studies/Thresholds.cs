using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Studies;

/// <summary>The epidemic thresholds in theory, as values of p.</summary>
/// <param name="Quenched">Where λ = 1. Null if no p reaches that.</param>
/// <param name="Annealed">Null where the annealed theory does not apply.</param>
internal sealed record Thresholds(double? Quenched, double? Annealed)
{
    public static Thresholds Of(Network network, Epidemic epidemic, CancellationToken cancellation = default) =>
        new(epidemic.Process.Scale(network, null, cancellation).Threshold, AnnealedOf(network, epidemic));

    public static double? AnnealedOf(Network network, Epidemic epidemic) =>
        Theory.Annealed.WhyNot(network, epidemic) is null ? DegreeMoments.Of(network).AnnealedThreshold : null;
}
