using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>With the same hazard h on every arc, an exponential number e skips ⌊e/h⌋ arcs that fail.</summary>
internal sealed unsafe class UniformStepHits(Setup setup, Exponentials waits) : StepHits
{
    /// <summary>Stands for any longer skip. It passes every arc, and added to an arc's index it fits an int.</summary>
    private const double LongestSkip = 1 << 30;

    /// <summary>Stands for a hazard of 0, so that 1/h is finite and positive.</summary>
    private const double LeastHazard = 1e-300;

    private readonly int[] offsets = setup.Network.Offsets;
    private readonly int[] targets = setup.Network.Targets;

    private readonly double arcsPerHazard = 1 / Math.Max(setup.Epidemic.Time.HazardOfWeight()(1), LeastHazard);

    // Until the last loop, a hit holds the index of its arc in place of its target.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<Hit> Draw(ReadOnlySpan<int> infected)
    {
        var hits = WithRoomFor(infected.Length);
        for (var at = 0; at < infected.Length; at++)
        {
            hits[at].Source = infected[at];
            hits[at].Target = offsets[infected[at]] - 1;
        }

        var found = 0;
        for (var walking = MoveOn(hits, 0, 0, infected.Length); walking > 0;)
        {
            hits = WithRoomFor(found + 2 * walking);
            var last = found;
            found += walking;
            walking = MoveOn(hits, last, found, walking);
        }

        foreach (ref var hit in hits.AsSpan(0, found))
        {
            hit.Target = targets[hit.Target];
        }

        return hits.AsSpan(0, found);
    }

    /// <summary>Lists the hit that follows each of some hits, where its source has one. Returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MoveOn(Hit[] hits, int from, int to, int count)
    {
        nint kept = 0;
        fixed (int* ends = &offsets[1])
        fixed (Hit* hit = hits)
        {
            for (var at = 0; at < count;)
            {
                foreach (var wait in waits.Take(count - at))
                {
                    var next = hit[from + at++];
                    var skip = double.MinNative(wait * arcsPerHazard, LongestSkip);
                    next.Target += 1 + double.ConvertToIntegerNative<int>(skip);
                    hit[to + kept] = next;
                    kept += next.Target < ends[next.Source] ? 1 : 0;
                }
            }
        }

        return (int)kept;
    }
}
