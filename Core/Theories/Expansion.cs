using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Theories;

/// <summary>The paper's closed forms near the annealed threshold, with λ₀ = p ⟨k²⟩/⟨k⟩.</summary>
/// <remarks>
/// <code>
/// below λ₀ = 1:  b_n = 1                                  S_n = 1 + k_n p / (1 − λ₀)
/// above λ₀ = 1:  b_n = 1 − 2 k_n ⟨k⟩ (λ₀ − 1) / (p ⟨k³⟩)   S_n = 1 + k_n (p / (λ₀ − 1) − 2 ⟨k²⟩/⟨k³⟩)
/// T_n = b_n S_n
/// </code>
/// Well above the threshold they leave the physical range. They are reported as they come, and counted in a note.
/// </remarks>
internal static class Expansion
{
    public static Prediction Solve(Network network, Epidemic epidemic)
    {
        var moments = DegreeMoments.Of(network);
        var p = epidemic.P;
        var excess = Excess(moments, p);
        (double B, double? Size) OfDegree(int k) =>
            excess < -PredictionBuilder.Critical ? (1, 1 - k * p / excess)
            : excess > PredictionBuilder.Critical ? Supercritical(moments, p, k)
            : (1, null);
        return PredictionBuilder.ByDegree(Theory.Expansion, network, OfDegree);
    }

    /// <summary>The forms for λ₀ above 1, evaluated whether or not it is.</summary>
    public static (double B, double Size) Supercritical(DegreeMoments moments, double p, double k)
    {
        var (mean, second, third, _) = moments;
        var excess = Excess(moments, p);
        return (1 - 2 * k * mean * excess / (p * third), 1 + k * (p / excess - 2 * second / third));
    }

    /// <summary>λ₀ − 1.</summary>
    private static double Excess(DegreeMoments moments, double p) => p * moments.Second / moments.Mean - 1;
}
