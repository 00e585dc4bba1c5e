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
/// A vector holds (a = 0, no field), (a = 0, h), (a = 1, no field), (a = 1, h). Every chance is computed beside its
/// complement from positive terms, so both keep their relative precision with no logarithm or exponential.
/// </remarks>
internal sealed class Pair
{
    private readonly Adjacency matrix;
    private readonly PairMessages messages;
    private readonly PairNodes nodes;

    /// <summary>So many factors of at least 1 − p cannot take a product below the floor.</summary>
    private readonly int safeFactors;

    private Pair(Adjacency matrix, double p, PairMessages messages)
    {
        this.matrix = matrix;
        this.messages = messages;
        nodes = new PairNodes(matrix.Size);
        safeFactors = (int)Math.Min(1e9, Math.Log(Extinction.Floor) / NearZero.Log1p(-p));
    }

    public static Solution Solve(Adjacency matrix, double p, int maxSteps, CancellationToken cancellation)
    {
        using var messages = new PairMessages(matrix, p, PairNodes.Fields);
        var pair = new Pair(matrix, p, messages);
        Extinction.Iterate(pair.Step, maxSteps, cancellation);
        return pair.nodes.Solution();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int t)
    {
        var changed = false;
        var offsets = matrix.Offsets;
        var was = nodes.Was;
        for (var node = 0; node < was.Length; node++)
        {
            var first = offsets[node];
            var end = offsets[node + 1];
            var pi = was[node];
            var exponent = 0L;
            Vector256<double> hit,
                healthy;
            if (end - first <= safeFactors)
            {
                (var spared, hit) = messages.Gather(first, end, PairNodes.Fields);
                healthy = pi * spared;
            }
            else
            {
                (healthy, hit, exponent) = GatherAtHub(node);
            }

            messages.Send(first, end, pi, hit, healthy);
            changed = nodes.Advance(node, t, healthy, hit, exponent, end - first, changed);
        }

        nodes.Turn();
        messages.Turn();
        return changed;
    }

    /// <summary>π Q, 1 − Q and the exponent of π Q, for a node whose Q may underflow.</summary>
    private (Vector256<double> Healthy, Vector256<double> Hit, long Exponent) GatherAtHub(int node)
    {
        var healthy = nodes.Was[node] * (Vector256<double>.One - PairNodes.Fields);
        var hit = PairNodes.Fields;
        long lower = nodes.WasExponents[node],
            upper = 0;
        for (int first = matrix.Offsets[node], end = matrix.Offsets[node + 1]; first < end; first += safeFactors)
        {
            var part = messages.Gather(first, Math.Min(end, first + safeFactors), Vector256<double>.Zero);
            hit += (Vector256<double>.One - hit) * part.Hit;
            healthy = PairNodes.Normalise(healthy * part.Spared, ref lower, ref upper);
        }

        var (shared, exponent) = PairNodes.ShareExponent(healthy, lower, upper);
        return (shared, hit, exponent);
    }
}
