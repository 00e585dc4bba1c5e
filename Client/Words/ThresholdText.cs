using Spreaders.Client.Results;

namespace Spreaders.Client.Words;

/// <summary>The threshold that the simulation finds, beside mean field's.</summary>
internal static class ThresholdText
{
    /// <summary>Keeps a bound that is a whole thousandth, but for rounding, from moving out to the next.</summary>
    private const double Rounding = 1e-6;

    /// <summary>Null where none was sought.</summary>
    public static string? Of(RunRecord run)
    {
        if (run.ThresholdSimulated is { } found)
        {
            return $"The simulation puts the epidemic threshold at λ = {found.Lambda:0.00#} (p = {found.P:G3}), "
                + $"between {Math.Floor(1000 * found.Low + Rounding) / 1000:0.00#} and "
                + $"{Math.Ceiling(1000 * found.High - Rounding) / 1000:0.00#}; mean field puts it at λ = 1. "
                + "It is where the outbreaks that die out last longest (the lifespan method). "
                + "The range allows for noise, the spacing of the values and the cut-off, "
                + $"a quarter of which would move the peak by {Math.Abs(found.Drift):0.000}.";
        }

        return run is { IsSweep: true, HasLifespans: true, SoughtThreshold: true }
            ? $"The simulation finds no epidemic threshold from λ = {run.Results.Min(point => point.Lambda):G4} to "
                + $"{run.Results.Max(point => point.Lambda):G4}: the duration of the outbreaks that die out has no "
                + "clear peak there. Widen the range, or raise --runs. Mean field puts the threshold at λ = 1."
            : null;
    }
}
