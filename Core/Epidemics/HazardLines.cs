using System.Runtime.CompilerServices;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Epidemics;

/// <summary>
/// Each node's arcs laid end to end, each as long as its hazard −ln(1 − q) or its rate. A unit-rate Poisson process
/// along the line then hits each arc with just its chance, at a cost that follows the hits and not the arcs.
/// </summary>
/// <remarks>
/// The line is also cut into as many equal buckets as it has arcs, and each bucket names the first arc that reaches it
/// (Chen and Asau 1974). A search from there takes under one step on average, whatever the weights.
/// </remarks>
internal sealed class HazardLines
{
    /// <summary>No exponential gap is this long, so such an arc is always hit.</summary>
    public const double Certain = 40;

    /// <summary>In continuous SIS a faster arc is left off its line: it would waste most events on lost hits.</summary>
    public const double FastRate = 16;

    /// <summary>In continuous SIR such an arc fails once in 10⁸, and a faster one would swamp the digits of its line.</summary>
    private const double MostRate = 1e8;

    private static readonly LruCache<Epidemic, HazardLines> Shelf = new(kept: 2);

    private HazardLines(Network network, Epidemic epidemic)
    {
        Lines = new Line[network.NodeCount];
        Arcs = new Arc[network.Targets.Length];
        var unit = epidemic.Continuous ? epidemic.P : HazardOf(epidemic.P);
        double Length(double weight) =>
            epidemic is { Continuous: true, Model: Model.Sir } ? Math.Min(MostRate, unit * weight)
            : epidemic.Continuous ? (unit * weight > FastRate ? 0 : unit * weight)
            : epidemic.Transmission == Transmission.Linear ? Math.Min(Certain, HazardOf(epidemic.P * weight))
            : Math.Min(Certain, unit * weight);
        for (var node = 0; node < Lines.Length; node++)
        {
            var first = network.Offsets[node];
            var end = network.Offsets[node + 1];
            var total = 0.0;
            for (var arc = first; arc < end; arc++)
            {
                Arcs[arc].End = total += Length(network.Weights?[arc] ?? 1);
                Arcs[arc].Target = network.Targets[arc];
            }

            var scale = total > 0 ? (float)Math.Min(1e30, (end - first) * (1 - 1e-6) / total) : 0;
            Lines[node] = new Line(total, scale, first);
            for (int bucket = first, arc = first; bucket < end; bucket++)
            {
                while (arc < end - 1 && (int)(Arcs[arc].End * scale) < bucket - first)
                {
                    arc++;
                }

                Arcs[bucket].BucketStart = arc;
            }
        }
    }

    public Line[] Lines { get; }

    public Arc[] Arcs { get; }

    public static HazardLines Of(Setup setup) =>
        Shelf.Get(setup.Network, setup.Epidemic, () => new HazardLines(setup.Network, setup.Epidemic));

    /// <summary>The arc that holds a place on a line, searching from the start of the place's bucket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Arc* Find(Arc* arc, double place)
    {
        // Two steps without a branch are nearly always enough.
        arc += Unsafe.BitCast<bool, byte>(arc->End <= place);
        arc += Unsafe.BitCast<bool, byte>(arc->End <= place);
        while (arc->End <= place)
        {
            arc++;
        }

        return arc;
    }

    private static double HazardOf(double chance) => chance < 1 ? PortableMath.Hazard(chance) : double.PositiveInfinity;

    /// <param name="Length">The sum of a node's hazards.</param>
    /// <param name="Scale">Buckets to a unit of length.</param>
    /// <param name="First">Its first arc, and bucket.</param>
    public readonly record struct Line(double Length, float Scale, int First)
    {
        public int Bucket(double place) => First + double.ConvertToIntegerNative<int>(place * Scale);
    }

    public struct Arc
    {
        public double End;
        public int Target;
        public int BucketStart;
    }
}
