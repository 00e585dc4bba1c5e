using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>The mean duration of finite avalanches at one λ, which is longest at the threshold.</summary>
/// <param name="Lambda">λ.</param>
/// <param name="P">The p that gives it.</param>
/// <param name="Duration">Over all seed nodes, with the run's cut-off.</param>
/// <param name="Shorter">The same with about a quarter of the cut-off, in any unit. NaN if none ended by then.</param>
internal sealed record Lifespan(double Lambda, double P, Mean Duration, double Shorter)
{
    public static Lifespan Of(double lambda, SimulationResult result)
    {
        var quarter = Math.Max(1, result.Options.MaxSteps * result.TicksPerTime / 4);
        var early = result.Durations.Bins().Where(bin => bin.High <= quarter).ToList();
        return new Lifespan(
            lambda,
            result.Setup.Epidemic.P,
            result.Pooled.Duration,
            early.Sum(bin => bin.Probability * (bin.Low + bin.High) / 2) / early.Sum(bin => bin.Probability)
        );
    }
}
