using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Draws the arcs along which some infected nodes transmit in one step.</summary>
/// <remarks>
/// A Poisson process runs along each node's <see cref="HazardLines"/>. All nodes draw their first hit, then those that
/// had one draw their second, and so on. The loops are short and have no branch that depends on chance, so the
/// processor works on many nodes at once.
/// </remarks>
internal sealed unsafe class StepHits(HazardLines hazards, Exponentials waits)
{
    /// <summary>For each node that has a hit to come, the place on its line where that is.</summary>
    private readonly double[] places = new double[hazards.Lines.Length];
    private Hit[] hits = [];

    /// <summary>The hits of one step. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Hit> Draw(ReadOnlySpan<int> infected)
    {
        Reserve(infected.Length);
        for (var at = 0; at < infected.Length; at++)
        {
            hits[at].Source = infected[at];
            places[at] = 0;
        }

        var found = 0;
        for (var walking = MoveOn(0, 0, infected.Length); walking > 0;)
        {
            FindTargets(found, walking);
            Reserve(found + 2 * walking);
            var last = found;
            found += walking;
            walking = MoveOn(last, found, walking);
        }

        return hits.AsSpan(0, found);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count > hits.Length)
        {
            Array.Resize(ref hits, (int)Math.Min(2L * count, Array.MaxLength));
        }
    }

    /// <summary>Draws a gap for the source of each of some hits, and lists those still on their lines.</summary>
    /// <returns>How many it has listed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MoveOn(int from, int to, int count)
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
    private void FindTargets(int from, int count)
    {
        fixed (HazardLines.Line* lines = hazards.Lines)
        fixed (HazardLines.Arc* arcs = hazards.Arcs)
        fixed (Hit* hit = &hits[from])
        fixed (double* place = places)
        {
            for (var at = 0; at < count; at++)
            {
                var bucket = lines[hit[at].Source].Bucket(place[at]);
                var arc = HazardLines.Find(arcs + arcs[bucket].BucketStart, place[at]);
                hit[at].Target = arc->Target;
                place[at] = arc->End;
            }
        }
    }

    public struct Hit
    {
        public int Source;
        public int Target;
    }
}
