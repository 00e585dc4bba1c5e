using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Theories;

/// <summary><see cref="Pair"/> with a chance q on each arc, in the same four lanes.</summary>
/// <remarks>
/// The dual process runs against the arcs: j infects i with the chance q_ij of the arc i → j, which takes the place of
/// p in all of node i's equations. If no arc leads back, j does not depend on i, and σ_ij is j's own chance to be
/// infected. Slots are signed and change places as in <see cref="PairMessages"/>.
/// </remarks>
internal sealed class ArcPair
{
    /// <summary>2^−200 stands for 1 − q on a certain arc, so that every state can be conditioned on.</summary>
    private const double LeastMiss = 1.0 / (1L << 50) / (1L << 50) / (1L << 50) / (1L << 50);

    /// <summary>That moves c_i by the share LeastMiss / c_j. A certain arc to a smaller c_j leaves no digits.</summary>
    private const double LeastEnding = 1e-45;

    /// <summary>Above this the field is no longer small, and would give too low a size.</summary>
    private const double MostSize = 1e7;

    private readonly Network network;
    private readonly double[] chances;
    private readonly int[] reverse;
    private readonly Vector256<double>[] slots;
    private readonly PairNodes nodes;

    /// <summary>For each arc of the node at hand: σ, 1 − σ and the chance of a hit along an earlier arc.</summary>
    private readonly (Vector256<double> Sigma, Vector256<double> Complement, Vector256<double> Earlier)[] row;
    private bool turned;

    private ArcPair(Network network, double[] chances)
    {
        this.network = network;
        this.chances = chances;
        nodes = new PairNodes(network.NodeCount);
        reverse = new int[chances.Length];
        slots = new Vector256<double>[chances.Length];
        Array.Fill(slots, Vector256.Create(-Extinction.Floor));
        var maxDegree = 0;
        for (var node = 0; node < network.NodeCount; node++)
        {
            maxDegree = Math.Max(maxDegree, network.Degree(node));
            for (var arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                var target = network.Targets[arc];
                var place = network.Neighbours(target).BinarySearch(node);
                reverse[arc] = place < 0 ? -1 : network.Offsets[target] + place;
            }
        }

        row = new (Vector256<double>, Vector256<double>, Vector256<double>)[maxDegree];
    }

    private static Vector256<double> One => Vector256<double>.One;

    public static Solution Solve(Network network, double[] chances, int maxSteps, CancellationToken cancellation)
    {
        var pair = new ArcPair(network, chances);
        Extinction.Iterate(pair.Step, maxSteps, cancellation);
        var solution = pair.nodes.Solution();
        var sizes = Array.ConvertAll(solution.Size!, size => size <= MostSize ? size : double.NaN);
        return (solution with { Size = sizes }).WithEndless(pair.IsEndless) with
        {
            Reason = "the values are beyond the range of its method",
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Miss(double q, Vector256<double> complement) =>
        Vector256.Create(1 - q + LeastMiss) + q * complement;

    private bool IsEndless(int node) =>
        Enumerable
            .Range(network.Offsets[node], network.Degree(node))
            .Any(arc => chances[arc] == 1 && nodes.Was[network.Targets[arc]][0] < LeastEnding);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int t)
    {
        var changed = false;
        for (var node = 0; node < network.NodeCount; node++)
        {
            var (healthy, hit, exponent) = Gather(node);
            Send(node, healthy);
            changed = nodes.Advance(node, t, healthy, hit, exponent, network.Degree(node), changed);
        }

        nodes.Turn();
        turned = !turned;
        return changed;
    }

    /// <summary>π Q, 1 − Q and the exponent of π Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector256<double> Healthy, Vector256<double> Hit, long Exponent) Gather(int node)
    {
        var healthy = nodes.Was[node] * (One - PairNodes.Fields);
        var hit = PairNodes.Fields;
        var lower = nodes.WasExponents[node];
        var upper = 0L;
        var first = network.Offsets[node];

        // No lane has shrunk by more than this since the last rescaling.
        var shrunk = 1.0;
        for (int arc = first, end = network.Offsets[node + 1]; arc < end; arc++)
        {
            var (q, (sigma, complement)) = (chances[arc], Message(arc));
            row[arc - first] = (sigma, complement, hit);
            hit += (One - hit) * (q * sigma);
            healthy *= Miss(q, complement);
            shrunk *= 1 - q;
            if (shrunk < Extinction.Floor)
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
            var pi = nodes.Now[network.Targets[arc]];
            return (Vector256.Create(pi.GetUpper()), Vector256.Create(pi.GetLower()));
        }

        var slot = slots[turned ? reverse[arc] : arc];
        return (PairMessages.Sigma(slot), PairMessages.Sigma(-slot));
    }

    // The hits along earlier and later arcs are joined. Taking one arc out of the total would cancel when q is near 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int node, Vector256<double> healthy)
    {
        var pi = nodes.Was[node];
        var later = Vector256<double>.Zero;
        var first = network.Offsets[node];
        for (var arc = network.Offsets[node + 1] - 1; arc >= first; arc--)
        {
            var (q, (sigma, complement, earlier)) = (chances[arc], row[arc - first]);
            if (reverse[arc] >= 0)
            {
                var missed = 1 - q + LeastMiss;
                slots[turned ? reverse[arc] : arc] = PairMessages.Next(
                    (sigma, complement),
                    (pi * (earlier + (One - earlier) * later), healthy / Miss(q, complement)),
                    (Vector256.Create(0, 0, q, q), Vector256.Create(1, 1, missed, missed))
                );
            }

            later += (One - later) * (q * sigma);
        }
    }
}
