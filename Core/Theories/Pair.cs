using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>A one-step cavity closure that keeps the correlation between neighbours. It is exact on stars.</summary>
/// <remarks>
/// By duality c_i(t) is the chance that i is healthy t steps after a start with everyone infected. π_i^a is the chance
/// that i was in state a one step ago, and σ_ij^a the chance that j is infected now if so. With spontaneous infection
/// at rate h, from σ = 1 and π^1 = 1:
/// <code>
/// Q_i^a    = (1 − h) Π_j (1 − p σ_ij^a)
/// c_i(t+1) = Σ_a π_i^a Q_i^a
/// σ_ji^y   ← Σ_a w^a [1 − (1 − p y) Q_i^a / (1 − p σ_ij^a)] / Σ_a w^a,   w^a = π_i^a (y ? σ_ij^a : 1 − σ_ij^a)
/// b_n = c_n(H),   T_n = H − Σ_{t=0}^{H−1} c_n(t) / c_n(H),   S_n = ln(c_n(H; 0) / c_n(H; h)) / h
/// </code>
/// The four lanes of a vector are (a, h) = (0, 0), (0, h), (1, 0) and (1, h). In the code "spared" is Q, "hit" is 1 − Q
/// and "healthy" is π Q. Every chance is computed beside its complement from positive terms, so both keep their
/// relative precision with no logarithm or exponential.
/// </remarks>
internal sealed class Pair(Adjacency matrix, double p, PairMessages messages)
{
    private readonly PairNodes nodes = new(matrix.Size);

    /// <summary>So many factors of at least 1 − p cannot take a product below the floor.</summary>
    private readonly int safeFactors = (int)Math.Min(1e9, Math.Log(ExtinctionCurve.Floor) / AccurateMath.Log1p(-p));

    public static Solution Solve(Adjacency matrix, double p, int maxSteps, CancellationToken cancellation)
    {
        using var messages = new PairMessages(matrix, p);
        var pair = new Pair(matrix, p, messages);
        ExtinctionCurve.Iterate(pair.Step, maxSteps, cancellation);
        return pair.nodes.Solution();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int t)
    {
        var offsets = matrix.Offsets;
        var previous = nodes.Previous;
        for (var node = 0; node < previous.Length; node++)
        {
            var first = offsets[node];
            var end = offsets[node + 1];
            var pi = previous[node];
            var exponent = 0L;
            Vector256<double> hit;
            Vector256<double> healthy;
            if (end - first <= safeFactors)
            {
                (var spared, hit) = messages.Gather(first, end, PairNodes.Spontaneous);
                healthy = pi * spared;
            }
            else
            {
                (healthy, hit, exponent) = GatherAtHub(node);
            }

            messages.Send(first, end, pi, hit, healthy);
            nodes.Advance(node, end - first, t, healthy, hit, exponent);
        }

        messages.EndStep();
        return nodes.EndStep();
    }

    /// <summary>π Q, 1 − Q and the exponent of π Q, for a node whose Q may underflow.</summary>
    private (Vector256<double> Healthy, Vector256<double> Hit, long Exponent) GatherAtHub(int node)
    {
        var healthy = nodes.Previous[node] * (Vector256<double>.One - PairNodes.Spontaneous);
        var hit = PairNodes.Spontaneous;
        var lower = nodes.PreviousExponents[node];
        var upper = 0L;
        for (int first = matrix.Offsets[node], end = matrix.Offsets[node + 1]; first < end; first += safeFactors)
        {
            var run = messages.Gather(first, Math.Min(end, first + safeFactors), Vector256<double>.Zero);
            hit += (Vector256<double>.One - hit) * run.Hit;
            healthy = PairNodes.Normalise(healthy * run.Spared, ref lower, ref upper);
        }

        var (shared, exponent) = PairNodes.ShareExponent(healthy, lower, upper);
        return (shared, hit, exponent);
    }
}
