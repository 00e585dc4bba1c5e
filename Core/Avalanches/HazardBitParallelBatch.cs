using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>The wave for arcs of unequal chance, and for infection that may last several steps.</summary>
/// <remarks>
/// Each infected node walks along its line of <see cref="HazardLines"/> by exponential gaps. After a hit it goes on from
/// the end of that arc, so no arc is hit twice in a step. Staying infected is one more hit, of hazard −ln r. The work
/// is done in short passes over a queue, so that the cache misses of many hits overlap.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class HazardBitParallelBatch : BitParallelBatch
{
    private const int Chunk = Exponentials.Capacity;

    private readonly HazardLines.Arc[] arcs;
    private readonly Site[] sites;
    private readonly Exponentials gaps = new();
    private readonly Walker[] queue = new Walker[2 * Chunk + 1];
    private readonly long[] presence = new long[MostLanes];
    private readonly bool backToBack;
    private readonly double staying;
    private uint[] now = new uint[4 * Chunk];
    private uint[] next = new uint[4 * Chunk];
    private int nowCount,
        nextCount,
        waiting,
        seed;
    private double runsLeft;
    private bool isLaunched;
    private ulong alive;

    public HazardBitParallelBatch(Setup setup)
        : base(setup.Network)
    {
        var lines = HazardLines.Of(setup);
        arcs = lines.Arcs;
        backToBack = setup.Epidemic.BackToBack;
        sites = Array.ConvertAll(lines.Lines, line => new Site { Line = line });
        staying = setup.Epidemic.Recovery < 1 ? PortableMath.Hazard(Math.Min(1 - setup.Epidemic.Recovery, 1 - 1e-16)) : 0;
    }

    public override ReadOnlySpan<long> Presence => staying > 0 ? presence : Sizes;

    public override ReadOnlySpan<uint> Infections => now.AsSpan(0, nowCount);

    public override void Begin(int seed, int runs, ref SplitMix random)
    {
        gaps.Restart(ref random);
        this.seed = seed;
        runsLeft = runs;
    }

    // The seed's lines in all runs form one line, so one gap passes over every run in which nothing happens.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Launch()
    {
        ref var site = ref sites[seed];
        var length = staying + site.Line.Length;
        while (nowCount < Lanes && runsLeft > 0 && length > 0)
        {
            var gap = gaps.Next();
            var passed = Math.Floor(gap / length);
            if ((runsLeft -= passed + 1) < 0)
            {
                break;
            }

            var infection = (uint)(seed << 6 | nowCount);
            var place = Math.Max(0, gap - passed * length) - staying;
            if (place < 0)
            {
                next[nextCount++] = infection;
                place = gaps.Next();
            }

            queue[waiting] = new Walker { Place = place, Infection = infection };
            waiting += place < site.Line.Length ? 1 : 0;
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
        if (staying > 0)
        {
            Stay();
        }

        var stayers = nextCount;
        if (backToBack)
        {
            Recover(stayers);
        }

        for (var done = isLaunched ? nowCount : 0; done < nowCount || waiting > 0;)
        {
            done += done < nowCount && waiting < Chunk ? Start(done) : 0;
            if (waiting > 0 && (waiting >= Chunk || done == nowCount))
            {
                Hit();
            }
        }

        if (!backToBack)
        {
            Recover(stayers);
        }

        if (staying > 0)
        {
            foreach (var infection in next.AsSpan(0, nextCount))
            {
                presence[infection & 63]++;
                alive |= 1UL << (int)infection;
            }
        }

        (now, next, nowCount, nextCount, isLaunched) = (next, now, nextCount, 0, false);
        return alive;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Drop(ulong lanes)
    {
        var kept = 0;
        foreach (var infection in Infections)
        {
            sites[infection >> 6].Infected &= ~lanes;
            now[kept] = infection;
            kept += (int)(~lanes >> (int)infection) & 1;
        }

        nowCount = kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OneIf(bool holds) => Unsafe.BitCast<bool, byte>(holds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>Opens the next step's infections with those that do not recover.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stay()
    {
        Reserve(nowCount);
        fixed (uint* infections = now, first = next)
        {
            var end = first + nextCount;
            var hazard = staying;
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

    // Clears the bit of every infection, and sets it again for those that stay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recover(int stayers)
    {
        fixed (Site* site = sites)
        {
            foreach (var infection in Infections)
            {
                site[infection >> 6].Infected ^= 1UL << (int)infection;
            }

            foreach (var infection in next.AsSpan(0, stayers))
            {
                site[infection >> 6].Infected |= 1UL << (int)infection;
            }
        }
    }

    /// <summary>Queues the first hits of some infections, and returns how many infections that was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Start(int from)
    {
        var drawn = gaps.Take(nowCount - from);
        fixed (Site* site = sites)
        fixed (uint* infections = &now[from])
        fixed (Walker* first = queue)
        {
            var end = first + waiting;
            for (var at = 0; at < drawn.Length; at++)
            {
                end->Place = drawn[at];
                end->Infection = infections[at];
                end += OneIf(drawn[at] < site[infections[at] >> 6].Line.Length);
            }

            waiting = (int)(end - first);
        }

        return drawn.Length;
    }

    /// <summary>Lands the last hits of the queue. Each tries again from its arc's end, which may queue one in its stead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Hit()
    {
        var drawn = gaps.Take(waiting);
        Reserve(drawn.Length);
        fixed (Site* site = sites)
        fixed (HazardLines.Arc* arc = arcs)
        fixed (Walker* all = queue)
        fixed (uint* candidates = &next[nextCount])
        {
            var first = all + waiting - drawn.Length;
            for (var walker = first; walker < first + drawn.Length; walker++)
            {
                walker->Arc = arc[site[walker->Infection >> 6].Line.Bucket(walker->Place)].BucketStart;
                Prefetch(arc + walker->Arc);
            }

            var end = first;
            for (var at = 0; at < drawn.Length; at++)
            {
                var infection = first[at].Infection;
                var hit = HazardLines.Find(arc + first[at].Arc, first[at].Place);
                Prefetch(site + hit->Target);
                candidates[at] = (uint)hit->Target << 6 | (infection & 63);
                var place = hit->End + drawn[at];
                end->Place = place;
                end->Infection = infection;
                end += OneIf(place < site[infection >> 6].Line.Length);
            }

            waiting = (int)(end - all);
            Infect(site, candidates, drawn.Length);
        }
    }

    // Keeps, in place, the candidates that were not already infected in their lane.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Infect(Site* site, uint* candidates, int count)
    {
        var outcomes = stackalloc uint[Chunk];
        fixed (long* size = Sizes)
        {
            var kept = candidates;
            var lanes = alive;
            for (var at = 0; at < count; at++)
            {
                var infection = candidates[at];
                var before = site[infection >> 6].Infected;
                site[infection >> 6].Infected = before | (1UL << (int)infection);
                var fresh = (~before >> (int)infection) & 1;
                outcomes[at] = Martingales.Outcome(infection, fresh);
                *kept = infection;
                kept += fresh;
                size[infection & 63] += (long)fresh;
                lanes |= fresh << (int)infection;
            }

            nextCount += (int)(kept - candidates);
            alive = lanes;
        }

        Martingales?.Add(outcomes, outcomes + count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (nextCount + more >= next.Length)
        {
            Array.Resize(ref next, nextCount + more + next.Length / 2);
        }
    }

    private struct Site
    {
        public ulong Infected;
        public HazardLines.Line Line;
    }

    /// <summary>An infection at the place of a hit on its line, and the arc from which to search for that place.</summary>
    private struct Walker
    {
        public double Place;
        public uint Infection;
        public int Arc;
    }
}
