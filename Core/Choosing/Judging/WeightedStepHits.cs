using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;
using Spreaders.Core.Sis;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>With weights, a Poisson process runs along each node's <see cref="HazardLines"/>.</summary>
internal sealed unsafe class WeightedStepHits(HazardLines hazards, Exponentials waits) : StepHits
{
    /// <summary>For each node that has a hit to come, the place on its line where that is.</summary>
    private readonly double[] places = new double[hazards.Lines.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<Hit> Draw(ReadOnlySpan<int> infected)
    {
        var hits = WithRoomFor(infected.Length);
        for (var at = 0; at < infected.Length; at++)
        {
            CpuCache.Prefetch(ref hazards.Lines[infected[at]]);
            hits[at].Source = infected[at];
            places[at] = 0;
        }

        var found = 0;
        for (var walking = MoveOn(hits, 0, 0, infected.Length); walking > 0;)
        {
            FindTargets(hits.AsSpan(found, walking));
            hits = WithRoomFor(found + 2 * walking);
            var last = found;
            found += walking;
            walking = MoveOn(hits, last, found, walking);
        }

        return hits.AsSpan(0, found);
    }

    /// <summary>Draws a gap for the source of each of some hits, and lists those still on their lines.</summary>
    /// <returns>How many it has listed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MoveOn(Hit[] hits, int from, int to, int count)
    {
        nint kept = 0;
        fixed (HazardLines.Line* lines = hazards.Lines)
        fixed (Hit* hit = hits)
        fixed (double* place = places)
        {
            for (var at = 0; at < count;)
            {
                foreach (var gap in waits.Take(count - at))
                {
                    var source = hit[from + at].Source;
                    var next = place[at++] + gap;
                    hit[to + kept].Source = source;
                    place[kept] = next;
                    kept += next < lines[source].Length ? 1 : 0;
                }
            }
        }

        return (int)kept;
    }

    /// <summary>Finds the arc at each place, and moves on to its end, since one hit on an arc is enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindTargets(Span<Hit> hits)
    {
        fixed (HazardLines.Line* lines = hazards.Lines)
        fixed (HazardLines.Arc* arcs = hazards.Arcs)
        fixed (double* place = places)
        {
            // The target first holds the bucket, whose memory is fetched while the others are found.
            for (var at = 0; at < hits.Length; at++)
            {
                hits[at].Target = lines[hits[at].Source].Bucket(place[at]);
                CpuCache.Prefetch(arcs + hits[at].Target);
            }

            for (var at = 0; at < hits.Length; at++)
            {
                var arc = HazardLines.Find(arcs + arcs[hits[at].Target].BucketStart, place[at]);
                hits[at].Target = arc->Target;
                place[at] = arc->End;
            }
        }
    }
}
