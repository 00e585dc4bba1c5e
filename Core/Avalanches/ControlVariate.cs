using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Avalanches;

/// <summary>Mean field's view of every node, from which <see cref="Martingales"/> measure the real process.</summary>
/// <remarks>
/// Any chance v and size s will do, as long as g and h are exactly what one step makes of them. With o = r + (1 − r) v:
/// <code>
/// g_i = o_i Π (1 − q + q v_j)      h_i = (1 − r) v_i (s_i − 1)/o_i + Σ q v_j s_j / (1 − q + q v_j)
/// </code>
/// The best are near v = g and s = 1 + h. They are iterated from 0, a generation of infections at a time, which for
/// r = 1 is the horizon theory. There is only +, × and ÷ in a fixed order, which every processor rounds alike.
/// </remarks>
internal sealed class ControlVariate
{
    /// <summary>An error ε in v or s leaves about ε² of the variance, far less than lost hits do.</summary>
    private const double Settled = 5e-4;

    /// <summary>Where no node has this chance of an infinite avalanche, v = 1 guides as well and costs less.</summary>
    private const double NoChance = 1e-3;

    /// <summary>Keeps every product with a size within the fixed point of the sums.</summary>
    private const double MostSize = 1e6;

    private static readonly LruCache<(Epidemic, int), ControlVariate> Shelf = new(kept: 4);

    /// <summary>A guide with the given v and s, however wrong they are.</summary>
    public ControlVariate(Network network, Epidemic epidemic, Func<int, (double V, double S)> guess)
    {
        Marks = new MeanFieldValues[network.NodeCount];
        for (var node = 0; node < Marks.Length; node++)
        {
            // In continuous time a recovery divides by v.
            var (v, s) = guess(node);
            Marks[node].V = epidemic.Continuous ? Math.Max(v, 1e-9) : v;
            Marks[node].S = s;
        }

        new Generation(network, epidemic).Gather(Marks);
        Drifts = epidemic.Continuous ? new Drift[Marks.Length] : null;
        Gains =
            !epidemic.Continuous && Array.TrueForAll(Marks, mark => mark.V == 1) ? new double[2 * Marks.Length] : null;
        for (var node = 0; node < Marks.Length; node++)
        {
            Complete(node, epidemic);
        }
    }

    public MeanFieldValues[] Marks { get; }

    /// <summary>Only in steps, and if every v is 1: for each node, s and then s − h.</summary>
    public double[]? Gains { get; }

    /// <summary>Only in continuous time, where g and 1 + h are just the next generation's v and s.</summary>
    public Drift[]? Drifts { get; }

    public static ControlVariate Of(Setup setup, CancellationToken cancellation)
    {
        var generations = (int)
            Math.Min(Math.Ceiling(setup.Options.MaxSteps * setup.Epidemic.Recovery), Epidemic.Periods);
        return Shelf.Get(setup.Network, (setup.Epidemic, generations), () =>
            Solve(setup.Network, setup.Epidemic, generations, cancellation)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ControlVariate Solve(Network network, Epidemic epidemic, int generations, CancellationToken cancellation)
    {
        var marks = new MeanFieldValues[network.NodeCount];
        var generation = new Generation(network, epidemic);
        if (epidemic.Model == Model.Sir)
        {
            // SIR needs only a likeness of nodes, which a few generations of spread with no limit give.
            marks.AsSpan().Fill(new MeanFieldValues { V = 1, S = 1 });
            generations = 3;
        }

        var moves = true;
        for (var count = 1; count < generations && moves; count++)
        {
            cancellation.ThrowIfCancellationRequested();
            generation.Gather(marks);
            moves = false;
            foreach (ref var mark in marks.AsSpan())
            {
                // A vanishing 1 − v never settles relatively, and guides nothing.
                var (v, s) = Next(mark, epidemic);
                moves |= Math.Abs(v - mark.V) > Settled * Math.Max(1 - v, 0.01) || Math.Abs(s - mark.S) > Settled * s;
                mark.V = epidemic.Model == Model.Sir ? 1 : v;
                mark.S = s;
            }
        }

        var isSubcritical = Array.TrueForAll(marks, mark => mark.V > 1 - NoChance);
        return new ControlVariate(network, epidemic, node => (isSubcritical ? 1 : marks[node].V, marks[node].S));
    }

    /// <summary>A node's v and s at its own fixed point, given what <see cref="Generation"/> gathered for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double V, double S) Next(MeanFieldValues gathered, Epidemic epidemic)
    {
        var r = epidemic.Recovery;
        var periods =
            epidemic.Continuous ? 1 / (1 + gathered.G)
            : r == 1 ? 1
            : 1 / (r + (1 - r) * Math.Max(0, 1 - gathered.G));
        return (
            epidemic.Continuous ? periods : Math.Min(1, r * gathered.G * periods),
            Math.Min(MostSize, 1 + gathered.Size * periods)
        );
    }

    private void Complete(int node, Epidemic epidemic)
    {
        ref var mark = ref Marks[node];
        if (Drifts is not null)
        {
            Drifts[node] = new Drift(1 / mark.V - 1 - mark.G, mark.Size - (mark.S - 1) / mark.V);
            (mark.G, mark.Size) = Next(mark, epidemic);
            return;
        }

        var stays = (1 - epidemic.Recovery) * mark.V;
        var own = epidemic.Recovery + stays;
        mark.G = own * mark.G;
        mark.Size = 1 + stays * (mark.S - 1) / own + mark.Size;
        if (Gains is not null)
        {
            mark.G = 1;
            Gains[2 * node] = mark.S;
            Gains[2 * node + 1] = mark.S - (mark.Size - 1);
        }
    }

    /// <summary>What each node's arcs make of its neighbours' v and s.</summary>
    private sealed class Generation(Network network, Epidemic epidemic)
    {
        private readonly double[]? values = epidemic.ArcValues(network);
        private readonly (double Factor, double Term)[] sent = new (double, double)[network.NodeCount];

        /// <summary>Leaves Π (1 − q + q v) in G and the sum of h in Size; in continuous time, Σ a (1 − v) and Σ a v s.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Gather(MeanFieldValues[] marks)
        {
            var isContinuous = epidemic.Continuous;
            var offsets = network.Offsets;
            var targets = network.Targets;
            for (var node = 0; node < sent.Length; node++)
            {
                var v = marks[node].V;
                var s = marks[node].S;
                sent[node] = values is null ? Along(epidemic.P, v, s, isContinuous) : (v, s);
            }

            for (var node = 0; node < sent.Length; node++)
            {
                var g = isContinuous ? 0 : 1.0;
                var size = 0.0;
                for (int arc = offsets[node], end = offsets[node + 1]; arc < end; arc++)
                {
                    var (factor, term) = sent[targets[arc]];
                    (factor, term) = values is null ? (factor, term) : Along(values[arc], factor, term, isContinuous);
                    g = isContinuous ? g + factor : g * factor;
                    size += term;
                }

                marks[node].G = g;
                marks[node].Size = size;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static (double Factor, double Term) Along(double q, double v, double s, bool isContinuous)
        {
            var passed = q * v;
            var spared = 1 - q + passed;
            return isContinuous ? (q * (1 - v), passed * s) : (spared, passed == 0 ? 0 : passed * s / spared);
        }
    }
}

/// <summary>A node's v, g, s and 1 + h, in the order in which <see cref="Martingales"/> load them as vectors.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct MeanFieldValues
{
    public double V;
    public double G;
    public double S;
    public double Size;
}

/// <summary>A node's d and e of <see cref="ContinuousMartingales"/>.</summary>
internal readonly record struct Drift(double D, double E);
