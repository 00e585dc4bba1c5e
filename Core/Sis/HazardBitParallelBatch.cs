using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sis;

/// <summary>The bit-parallel batch for arcs of unequal chance, and for infection that may last several steps.</summary>
/// <remarks>
/// Each infected node walks along its line of <see cref="HazardLines"/> by exponential gaps. After a hit it goes on
/// from the end of that arc, so no arc is hit twice in a step. Staying infected is one more hit, of hazard −ln r. The
/// work is done in short passes over a queue, so that the cache misses of many hits overlap.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class HazardBitParallelBatch(Setup setup, HazardLines lines)
    : BitParallelBatch<HazardLines.Line>(setup.Network, node => lines.Lines[node])
{
    private const int Chunk = Exponentials.Capacity;

    /// <summary>Just below 1, so that the hazard of staying infected is finite however slow recovery is.</summary>
    private const double MostChanceToStay = 1 - 1e-16;

    private readonly HazardLines.Arc[] arcs = lines.Arcs;
    private readonly Exponentials gaps = new();
    private readonly Hit[] queue = new Hit[2 * Chunk + 1];
    private readonly long[] infectedSteps = new long[MostLanes];
    private readonly bool backToBack = setup.Epidemic.BackToBack;
    private readonly double hazardToStay = setup.Epidemic.IsOneStep
        ? 0
        : PortableMath.Hazard(Math.Min(1 - setup.Epidemic.Recovery, MostChanceToStay));
    private int waiting;
    private int seedNode;
    private double runsLeft;

    /// <summary>Whether <see cref="Launch()"/> has drawn who stays, and the first hits, of the coming step.</summary>
    private bool isLaunched;

    public override ReadOnlySpan<long> InfectedSteps => hazardToStay > 0 ? infectedSteps : Sizes;

    public override void Begin(int seedNode, int runs, ref SplitMix random)
    {
        gaps.Restart(ref random);
        this.seedNode = seedNode;
        runsLeft = runs;
    }

    // The seed node's lines in all runs form one line, so one gap skips every run in which nothing happens.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Launch()
    {
        ref var site = ref Sites[seedNode];
        var length = hazardToStay + site.Arcs.Length;
        while (nowCount < Lanes && runsLeft > 0 && length > 0)
        {
            var gap = gaps.Next();
            var passed = Math.Floor(gap / length);
            runsLeft -= passed + 1;
            if (runsLeft < 0)
            {
                break;
            }

            var infection = Infection.Of(seedNode, (uint)nowCount);
            var place = Math.Max(0, gap - passed * length) - hazardToStay;
            if (place < 0)
            {
                next[nextCount++] = infection;
                place = gaps.Next();
            }

            queue[waiting] = new Hit { Place = place, Source = infection };
            waiting += place < site.Arcs.Length ? 1 : 0;
            site.Infected |= 1UL << nowCount;
            Sizes[nowCount] = 1;
            now[nowCount] = infection;
            nowCount++;
        }

        isLaunched = nowCount > 0;
        return nowCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong Step(ulong lanes, ref SplitMix random)
    {
        alive = 0;
        if (hazardToStay > 0)
        {
            KeepThoseWhoStay();
        }

        var stayers = nextCount;
        if (backToBack)
        {
            Recover(stayers);
        }

        for (var done = isLaunched ? nowCount : 0; done < nowCount || waiting > 0;)
        {
            if (done < nowCount && waiting < Chunk)
            {
                done += QueueFirstHits(done);
            }

            if (waiting > 0 && (waiting >= Chunk || done == nowCount))
            {
                LandHits();
            }
        }

        if (!backToBack)
        {
            Recover(stayers);
        }

        if (hazardToStay > 0)
        {
            foreach (var infection in next.AsSpan(0, nextCount))
            {
                infectedSteps[Infection.Lane(infection)]++;
                alive |= Infection.Bit(infection);
            }
        }

        isLaunched = false;
        return EndStep();
    }

    /// <summary>Lets a loop keep or drop an entry without a branch, which would often be mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OneIf(bool holds) => Unsafe.BitCast<bool, byte>(holds);

    /// <summary>Opens the next step's infections with those that do not recover.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepThoseWhoStay()
    {
        Reserve(nowCount);
        fixed (uint* infections = now, first = next)
        {
            var end = first + nextCount;
            var hazard = hazardToStay;
            for (int done = 0, count = isLaunched ? 0 : nowCount; done < count;)
            {
                foreach (var gap in gaps.Take(count - done))
                {
                    *end = infections[done++];
                    end += OneIf(gap < hazard);
                }
            }

            nextCount = (int)(end - first);
        }

        Martingales?.AddStayers(next.AsSpan(0, nextCount));
    }

    /// <summary>Queues the first hits of some infections, and returns how many infections that was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int QueueFirstHits(int from)
    {
        var drawn = gaps.Take(nowCount - from);
        fixed (Site* site = Sites)
        fixed (uint* infections = &now[from])
        fixed (Hit* first = queue)
        {
            var end = first + waiting;
            for (var at = 0; at < drawn.Length; at++)
            {
                end->Place = drawn[at];
                end->Source = infections[at];
                end += OneIf(drawn[at] < site[Infection.Node(infections[at])].Arcs.Length);
            }

            waiting = (int)(end - first);
        }

        return drawn.Length;
    }

    /// <summary>Lands the last hits of the queue. Each goes on from its arc's end, and may queue another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void LandHits()
    {
        var drawn = gaps.Take(waiting);
        Reserve(drawn.Length);
        fixed (Site* site = Sites)
        fixed (HazardLines.Arc* arc = arcs)
        fixed (Hit* all = queue)
        fixed (uint* candidates = &next[nextCount])
        {
            var first = all + waiting - drawn.Length;
            for (var hit = first; hit < first + drawn.Length; hit++)
            {
                hit->Arc = arc[site[Infection.Node(hit->Source)].Arcs.Bucket(hit->Place)].BucketStart;
                CpuCache.Prefetch(arc + hit->Arc);
            }

            var end = first;
            for (var at = 0; at < drawn.Length; at++)
            {
                var infection = first[at].Source;
                var arcHit = HazardLines.Find(arc + first[at].Arc, first[at].Place);
                CpuCache.Prefetch(site + arcHit->Target);
                candidates[at] = Infection.Of(arcHit->Target, Infection.Lane(infection));
                var place = arcHit->End + drawn[at];
                end->Place = place;
                end->Source = infection;
                end += OneIf(place < site[Infection.Node(infection)].Arcs.Length);
            }

            waiting = (int)(end - all);
            InfectAndTell(site, candidates, drawn.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void InfectAndTell(Site* site, uint* candidates, int count)
    {
        var outcomes = stackalloc uint[Chunk];
        Infect(site, candidates, candidates + count, outcomes, listsOutcomes: true);
        Martingales?.Add(outcomes, outcomes + count);
    }

    /// <summary>The place of a hit on its source's line, and the arc from which to search for that place.</summary>
    private struct Hit
    {
        public double Place;
        public uint Source;
        public int Arc;
    }
}
