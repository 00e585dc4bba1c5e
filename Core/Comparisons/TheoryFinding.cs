using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>How far one theory can be trusted.</summary>
/// <param name="Name">The theory.</param>
/// <param name="Fit">Its fit in the measure that judges it.</param>
/// <param name="Closeness">What that fit comes to.</param>
/// <param name="EndemicMiss">The mean chance of becoming endemic, if the theory gets it clearly wrong.</param>
internal sealed record TheoryFinding(
    string Name,
    Fit Fit,
    Closeness Closeness,
    (double Predicted, double Simulated)? EndemicMiss
)
{
    /// <summary>A theory with a larger relative error is not close.</summary>
    private const double Far = 0.25;

    /// <summary>A smaller error in the chance of becoming endemic is no finding of its own.</summary>
    private const double EndemicGap = 0.01;

    public static TheoryFinding Of(string name, ByMeasure<Fit> fits, RankBy measure, SimulationResult result)
    {
        var fit = fits.Of(measure);
        var beyondNoise = fit.WithinNoise == false || Differs(fit, SimulatedMeasure.PooledMean(result, measure));
        var closeness =
            fit.Error <= Far ? Closeness.Close
            : beyondNoise ? Closeness.Far
            : Closeness.TooNoisyToTell;

        var endemic = SimulatedMeasure.PooledMean(result, RankBy.Endemic);
        var gapMatters = Gap(fits.Endemic, endemic) > Math.Max(EndemicGap, Far * endemic.Value ?? 0);
        return new TheoryFinding(
            name,
            fit,
            closeness,
            gapMatters && Differs(fits.Endemic, endemic) ? (fits.Endemic.Mean ?? 0, endemic.Value ?? 0) : null
        );
    }

    private static double Gap(Fit fit, Mean simulated) => Math.Abs(fit.Mean - simulated.Value ?? 0);

    private static bool Differs(Fit fit, Mean simulated) =>
        Gap(fit, simulated) > SimulatedMeasure.Significant * simulated.Error;
}

internal enum Closeness
{
    Close,
    Far,

    /// <summary>The error is large, but sampling noise could explain it.</summary>
    TooNoisyToTell,
}
