using MathNet.Numerics.RootFinding;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Theories;

/// <summary>The self-consistent annealed network.</summary>
/// <remarks>
/// <code>
/// θ   = 1 − ⟨k e^(−kpθ)⟩ / ⟨k⟩, the largest root; it is 0 up to the threshold p = ⟨k⟩/⟨k²⟩
/// b_n = e^(−k_n p θ)
/// S_n = 1 + k_n p ⟨kb⟩ / (⟨k⟩ − p ⟨k²b⟩)
/// T_n = b_n S_n
/// </code>
/// </remarks>
internal static class Annealed
{
    public static Prediction Solve(Network network, Epidemic epidemic)
    {
        var classes = DegreeMoments.Classes(network);
        var p = epidemic.P;
        double Average(Func<double, double> f) => classes.Sum(k => k.Nodes * f(k.Degree)) / network.NodeCount;
        var mean = Average(k => k);
        var excess = p * Average(k => k * k) / mean - 1;
        if (Math.Abs(excess) <= PredictionBuilder.Critical)
        {
            return PredictionBuilder.ByDegree(Theory.Annealed, network, _ => (1, null));
        }

        // Dividing by θ removes the root at 0 and leaves a falling function. Its root is at least excess / ⟨k³⟩ and at
        // most 1. S needs its relative precision near the threshold, so ln θ is bisected, down to its rounding.
        double Balance(double theta) => Average(k => k * AccurateMath.OneMinusExp(k * p * theta)) / (mean * theta) - 1;
        double LogRoot() => Bisection.FindRoot(x => Balance(Math.Exp(x)), -100, 1, accuracy: 1e-14, maxIterations: 200);
        var theta = excess < 0 ? 0 : Math.Exp(LogRoot());

        double B(double k) => Math.Exp(-k * p * theta);
        var slope = p * Average(k => k * B(k)) / (mean - p * Average(k => k * k * B(k)));
        return PredictionBuilder.ByDegree(Theory.Annealed, network, k => (B(k), 1 + k * slope));
    }
}
