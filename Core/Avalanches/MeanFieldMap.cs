using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Avalanches;

/// <summary>Takes the v and s of a <see cref="ControlVariate"/> on by one generation of infections.</summary>
/// <remarks>It uses only +, × and ÷ in a fixed order, which every processor rounds alike.</remarks>
internal abstract class MeanFieldMap
{
    /// <summary>Keeps every product with a size within the range of the fixed-point sums.</summary>
    protected const double MostSize = 1e6;

    public static MeanFieldMap For(Network network, Epidemic epidemic) =>
        epidemic.Continuous ? new ContinuousMeanField(network, epidemic) : new DiscreteMeanField(network, epidemic);

    /// <summary>Overwrites each node's G and Size with what its arcs make of their targets' v and s.</summary>
    public abstract void Gather(MeanFieldValues[] values);

    /// <summary>A node's new v and s, given what was gathered for it.</summary>
    public abstract (double V, double S) Next(in MeanFieldValues gathered);

    /// <summary>Fills in what follows from the final v and s.</summary>
    public abstract ControlVariate Complete(MeanFieldValues[] values);
}

/// <summary>In steps, g and h are what one step makes of v and s. For r = 1 this is the horizon theory.</summary>
/// <remarks>
/// <code>
/// g_i = o_i Π (1 − q + q v_j)      o_i = r + (1 − r) v_i
/// h_i = (1 − r) v_i (s_i − 1)/o_i + Σ q v_j s_j / (1 − q + q v_j)
/// </code>
/// At the fixed point v = g and s = 1 + h.
/// </remarks>
internal sealed class DiscreteMeanField(Network network, Epidemic epidemic) : MeanFieldMap
{
    private readonly double r = epidemic.Recovery;
    private readonly double[]? chances = epidemic.ArcValues(network);

    /// <summary>Each node's v and s or, with no weights, the factor and term that all arcs into it share.</summary>
    private readonly (double, double)[] ofTarget = new (double, double)[network.NodeCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Gather(MeanFieldValues[] values)
    {
        for (var node = 0; node < values.Length; node++)
        {
            var own = (values[node].V, values[node].S);
            ofTarget[node] = chances is null ? AlongArc(epidemic.P, own) : own;
        }

        var offsets = network.Offsets;
        var targets = network.Targets;
        for (var node = 0; node < values.Length; node++)
        {
            var product = 1.0;
            var sum = 0.0;
            for (int arc = offsets[node], end = offsets[node + 1]; arc < end; arc++)
            {
                var target = ofTarget[targets[arc]];
                var (factor, term) = chances is null ? target : AlongArc(chances[arc], target);
                product *= factor;
                sum += term;
            }

            values[node].G = product;
            values[node].Size = sum;
        }
    }

    // Solving for the node's own v and s lets a generation span its whole infectious period, not just one step.
    public override (double V, double S) Next(in MeanFieldValues gathered)
    {
        var steps = r == 1 ? 1 : 1 / (r + (1 - r) * Math.Max(0, 1 - gathered.G));
        return (Math.Min(1, r * gathered.G * steps), Math.Min(MostSize, 1 + gathered.Size * steps));
    }

    public override ControlVariate Complete(MeanFieldValues[] values)
    {
        Gather(values);
        var gains = Array.TrueForAll(values, node => node.V == 1) ? new double[2 * values.Length] : null;
        for (var index = 0; index < values.Length; index++)
        {
            ref var node = ref values[index];
            var stays = (1 - r) * node.V;
            var own = r + stays;
            node.G = gains is null ? own * node.G : 1;
            node.Size = 1 + stays * (node.S - 1) / own + node.Size;
            gains?[2 * index] = node.S;
            gains?[2 * index + 1] = node.S - (node.Size - 1);
        }

        return new ControlVariate(values) { Gains = gains };
    }

    /// <summary>An arc's factor in g and its term in h.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Factor, double Term) AlongArc(double q, (double V, double S) target)
    {
        var passed = q * target.V;
        var spared = 1 - q + passed;
        return (spared, passed == 0 ? 0 : passed * target.S / spared);
    }
}

/// <summary>In continuous time, with the rate a on each arc. g and 1 + h are the next generation's v and s.</summary>
/// <remarks>
/// <code>
/// d_i = 1/v_i − 1 − Σ a (1 − v_j)      e_i = Σ a v_j s_j − (s_i − 1)/v_i
/// </code>
/// Both drifts vanish at the fixed point.
/// </remarks>
internal sealed class ContinuousMeanField(Network network, Epidemic epidemic) : MeanFieldMap
{
    /// <summary>The drifts divide by v, and so does every recovery.</summary>
    private const double LeastV = 1e-9;

    private readonly double[]? rates = epidemic.ArcValues(network);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Gather(MeanFieldValues[] values)
    {
        var targets = network.Targets;
        for (var node = 0; node < values.Length; node++)
        {
            var escape = 0.0;
            var size = 0.0;
            for (int arc = network.Offsets[node], end = network.Offsets[node + 1]; arc < end; arc++)
            {
                var rate = rates?[arc] ?? epidemic.P;
                ref var target = ref values[targets[arc]];
                escape += rate * (1 - target.V);
                size += rate * target.V * target.S;
            }

            values[node].G = escape;
            values[node].Size = size;
        }
    }

    public override (double V, double S) Next(in MeanFieldValues gathered)
    {
        var v = 1 / (1 + gathered.G);
        return (v, Math.Min(MostSize, 1 + gathered.Size * v));
    }

    public override ControlVariate Complete(MeanFieldValues[] values)
    {
        foreach (ref var node in values.AsSpan())
        {
            node.V = Math.Max(node.V, LeastV);
        }

        Gather(values);
        static Drift DriftOf(MeanFieldValues node) => new(1 / node.V - 1 - node.G, node.Size - (node.S - 1) / node.V);
        var drifts = Array.ConvertAll(values, DriftOf);
        foreach (ref var node in values.AsSpan())
        {
            (node.G, node.Size) = Next(node);
        }

        return new ControlVariate(values) { Drifts = drifts };
    }
}
