using Spreaders.Client.Results;
using Spreaders.Core.Comparisons;

namespace Spreaders.Client.Words;

/// <summary>The threshold that the simulation finds, beside mean field's.</summary>
internal static class ThresholdText
{
    /// <summary>Null where none was sought: for SIR, with no simulation, with few values, or by release 1.</summary>
    public static string? Of(RunRecord run)
    {
        if (run.ThresholdSimulated is { } found)
        {
            return $"The simulation puts the epidemic threshold at λ = {found.Lambda:0.00#} (p = {found.P:G3}), "
                + $"between {Math.Floor(1000 * found.Low + 1e-6) / 1000:0.00#} and "
                + $"{Math.Ceiling(1000 * found.High - 1e-6) / 1000:0.00#}; mean field puts it at λ = 1. "
                + "It is where the outbreaks that die out last longest (the lifespan method). The range allows for noise, "
                + $"the spacing of the values and the cut-off, "
                + $"a quarter of which would move the peak by {Math.Abs(found.Drift):0.000}.";
        }

        var wasSought = run.Results is { Count: >= SimulatedThreshold.FewestPoints } and [{ Settling: not null }, ..];
        return wasSought && run.HasLambda && !Terms.Of(run).IsSir
            ? $"The simulation finds no epidemic threshold from λ = {run.Results.Min(point => point.Lambda):G4} to "
                + $"{run.Results.Max(point => point.Lambda):G4}: the duration of the outbreaks that die out has no clear "
                + "peak there. Widen the range, or raise --runs. Mean field puts the threshold at λ = 1."
            : null;
    }
}
