using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>What the durations in hand show of the cut-off, at which an outbreak is counted as endemic.</summary>
/// <param name="Midway">A time near half the cut-off, at which a bin of the durations starts.</param>
/// <param name="AliveMidway">The share of the outbreaks from a random node that last at least so long.</param>
/// <param name="Endemic">The share that outlast the cut-off.</param>
internal sealed record CutOffFinding(double Midway, double AliveMidway, double Endemic)
{
    /// <summary>If fewer of the outbreaks alive midway die before the cut-off, survival has levelled off.</summary>
    private const double NotableLoss = 0.05;

    /// <summary>Whether survival is still falling, so that a later cut-off would find fewer endemic.</summary>
    public bool IsStillFalling => Endemic < (1 - NotableLoss) * AliveMidway;

    /// <summary>Null if no outbreak reached the cut-off, or none died out.</summary>
    public static CutOffFinding? Of(SimulationResult result)
    {
        if (result.Pooled.B.Value is not (> 0 and < 1 and var b))
        {
            return null;
        }

        // The histogram cannot tell durations within one bin apart, so only at the start of a bin is survival exact.
        var midway = Histogram.NearestStart(result.Options.MaxSteps * result.TicksPerTime / 2);
        var late = result.Durations.Bins().Where(bin => bin.Low >= midway).Sum(bin => bin.Probability);
        return new(midway / result.TicksPerTime, 1 - b + b * late, 1 - b);
    }
}
