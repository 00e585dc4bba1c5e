using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary><see cref="Pair"/> with a chance q on each arc, in the same four lanes.</summary>
/// <remarks>
/// The dual process runs against the arcs: j infects i with the chance q_ij of the arc i → j, which takes the place of
/// p in all of node i's equations. If no arc leads back, j does not depend on i, and σ_ij is j's own chance to be
/// infected. Each σ is stored and updated in place as in <see cref="PairMessages"/>.
/// </remarks>
internal sealed class ArcPair(Adjacency matrix, double[] chances)
{
    /// <summary>2^−200 stands for 1 − q on an arc with q = 1, so that every state can be conditioned on.</summary>
    private const double LeastMiss = 1.0 / (1L << 50) / (1L << 50) / (1L << 50) / (1L << 50);

    /// <summary>That moves c_i by the share LeastMiss / c_j, so such an arc to a c_j below this gives b = 0.</summary>
    private const double LeastEnding = 1e-45;

    /// <summary>Above this size h S is no longer small, and the finite difference would give too low a size.</summary>
    private const double MostSize = 1e7;

    private readonly int[] reverse = matrix.Reverses();
    private readonly PairNodes nodes = new(matrix.Size);
    private readonly Vector256<double>[] slots =
        Enumerable.Repeat(Vector256.Create(-ExtinctionCurve.Floor), chances.Length).ToArray();

    /// <summary>For each arc of the node at hand: σ, 1 − σ and the chance of a hit along an earlier arc.</summary>
    private readonly (Vector256<double> Sigma, Vector256<double> Complement, Vector256<double> Earlier)[] row =
        new (Vector256<double>, Vector256<double>, Vector256<double>)[matrix.MaxDegree];
    private bool isOddStep;

    private static Vector256<double> One => Vector256<double>.One;

    public static Solution Solve(Network network, double[] chances, int maxSteps, CancellationToken cancellation)
    {
        var pair = new ArcPair(new Adjacency(network.Offsets, network.Targets), chances);
        ExtinctionCurve.Iterate(pair.Step, maxSteps, cancellation);
        var solution = pair.nodes.Solution();
        var sizes = Array.ConvertAll(solution.Size!, size => size <= MostSize ? size : double.NaN);
        solution = (solution with { Size = sizes }).WithEndless(pair.IsEndless);
        return solution with { Reason = "the values are beyond the range of its method" };
    }

    /// <summary>1 − q σ, from 1 − σ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Miss(double q, Vector256<double> complement) =>
        Vector256.Create(1 - q + LeastMiss) + q * complement;

    private bool IsEndless(int node) =>
        Enumerable
            .Range(matrix.Offsets[node], matrix.Degree(node))
            .Any(arc => chances[arc] == 1 && nodes.Previous[matrix.Targets[arc]][0] < LeastEnding);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int t)
    {
        for (var node = 0; node < matrix.Size; node++)
        {
            var (healthy, hit, exponent) = Gather(node);
            Send(node, healthy);
            nodes.Advance(node, matrix.Degree(node), t, healthy, hit, exponent);
        }

        isOddStep = !isOddStep;
        return nodes.EndStep();
    }

    /// <summary>π Q, 1 − Q and the exponent of π Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector256<double> Healthy, Vector256<double> Hit, long Exponent) Gather(int node)
    {
        var healthy = nodes.Previous[node] * (One - PairNodes.Spontaneous);
        var hit = PairNodes.Spontaneous;
        var lower = nodes.PreviousExponents[node];
        var upper = 0L;
        var first = matrix.Offsets[node];

        // No lane has shrunk by more than this since the last rescaling.
        var shrunk = 1.0;
        for (int arc = first, end = matrix.Offsets[node + 1]; arc < end; arc++)
        {
            var q = chances[arc];
            var (sigma, complement) = Message(arc);
            row[arc - first] = (sigma, complement, hit);
            hit += (One - hit) * (q * sigma);
            healthy *= Miss(q, complement);
            shrunk *= 1 - q;
            if (shrunk < ExtinctionCurve.Floor)
            {
                healthy = PairNodes.Normalise(healthy, ref lower, ref upper);
                shrunk = 1;
            }
        }

        if (lower == 0 && upper == 0)
        {
            return (healthy, hit, 0);
        }

        healthy = PairNodes.Normalise(healthy, ref lower, ref upper);
        var (shared, exponent) = PairNodes.ShareExponent(healthy, lower, upper);
        return (shared, hit, exponent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector256<double> Sigma, Vector256<double> Complement) Message(int arc)
    {
        if (reverse[arc] < 0)
        {
            var pi = nodes.Current[matrix.Targets[arc]];
            return (Vector256.Create(pi.GetUpper()), Vector256.Create(pi.GetLower()));
        }

        var slot = slots[isOddStep ? reverse[arc] : arc];
        return (PairMessages.Sigma(slot), PairMessages.Sigma(-slot));
    }

    // The hits along earlier and later arcs are joined. Taking one arc out of the total would cancel when q is near 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int node, Vector256<double> healthy)
    {
        var pi = nodes.Previous[node];
        var later = Vector256<double>.Zero;
        var first = matrix.Offsets[node];
        for (var arc = matrix.Offsets[node + 1] - 1; arc >= first; arc--)
        {
            var q = chances[arc];
            var (sigma, complement, earlier) = row[arc - first];
            if (reverse[arc] >= 0)
            {
                var missed = 1 - q + LeastMiss;
                slots[isOddStep ? reverse[arc] : arc] = PairMessages.Next(
                    (sigma, complement),
                    (pi * (earlier + (One - earlier) * later), healthy / Miss(q, complement)),
                    (Vector256.Create(0, 0, q, q), Vector256.Create(1, 1, missed, missed))
                );
            }

            later += (One - later) * (q * sigma);
        }
    }
}
