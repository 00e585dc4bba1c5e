using System.Runtime.CompilerServices;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Epidemics;

/// <summary>
/// Each node's arcs laid end to end, each as long as its hazard −ln(1 − q) or its rate. A unit-rate Poisson process
/// along the line then hits each arc with just its chance, at a cost that follows the hits and not the arcs.
/// </summary>
/// <remarks>
/// The line is also cut into as many equal buckets as it has arcs, and each bucket names the first arc that reaches it
/// (the guide table of Chen and Asau 1974). A search from there takes under one step on average, whatever the weights.
/// </remarks>
internal sealed class HazardLines
{
    /// <summary>Such an arc fails once in 10⁸ periods. A longer one would swamp the digits of its line.</summary>
    private const double MostHazard = 1e8;

    /// <summary>Shrinks a line's scale, so that its rounding cannot put a place past the last bucket.</summary>
    private const double ScaleMargin = 1 - 1e-6;

    /// <summary>Keeps the scale of a very short line within a float.</summary>
    private const double MostScale = 1e30;

    private static readonly LruCache<(Epidemic, double), HazardLines> Cache = new(TableMemory.PointsKept);

    private HazardLines(Network network, Epidemic epidemic, double leaveOutAbove)
    {
        Lines = new Line[network.NodeCount];
        Arcs = new Arc[network.Targets.Length];
        var hazardOf = epidemic.Time.HazardOfWeight();
        for (var node = 0; node < Lines.Length; node++)
        {
            var first = network.Offsets[node];
            var end = network.Offsets[node + 1];
            var total = 0.0;
            for (var arc = first; arc < end; arc++)
            {
                var hazard = hazardOf(network.Weights?[arc] ?? 1);
                total += hazard > leaveOutAbove ? 0 : Math.Min(MostHazard, hazard);
                Arcs[arc].End = total;
                Arcs[arc].Target = network.Targets[arc];
            }

            var scale = total > 0 ? (float)Math.Min(MostScale, (end - first) * ScaleMargin / total) : 0;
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

    /// <summary>The lines of a setup. An arc whose hazard is above a limit gets no length, and is never hit.</summary>
    public static HazardLines Of(Setup setup, double leaveOutAbove = double.PositiveInfinity) =>
        Cache.Get(setup.Network, (setup.Epidemic, leaveOutAbove), () =>
            new HazardLines(setup.Network, setup.Epidemic, leaveOutAbove)
        );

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

    /// <summary>The index of the arc that holds a place on a line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe int ArcAt(in Line line, double place)
    {
        fixed (Arc* arcs = Arcs)
        {
            return (int)(Find(arcs + arcs[line.Bucket(place)].BucketStart, place) - arcs);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TargetAt(in Line line, double place) => Arcs[ArcAt(line, place)].Target;

    /// <param name="Length">The sum of a node's hazards.</param>
    /// <param name="Scale">Buckets to a unit of length.</param>
    /// <param name="First">The index of its first arc, which is that of its first bucket too.</param>
    public readonly record struct Line(double Length, float Scale, int First)
    {
        public int Bucket(double place) => First + double.ConvertToIntegerNative<int>(place * Scale);
    }

    /// <summary>Entry i holds where arc i ends on its line and its target, and the first arc of bucket i.</summary>
    public struct Arc
    {
        public double End;
        public int Target;
        public int BucketStart;
    }
}
