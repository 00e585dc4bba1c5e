using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// Up to 64 independent avalanches from one seed, advanced in lock-step, each in its own lane: one bit of every
/// node's mask. Most avalanches have a handful of infected nodes, and together they fill loops that do not branch.
/// </summary>
/// <remarks>
/// An infection is node · 64 + lane, and a hit is one of the <see cref="Cursors"/>. Only the bits of current infections
/// are set, so nothing is cleared per avalanche.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class Wave
{
    public const int MostLanes = 64;

    private const int Retries = 1024;

    private readonly Network network;
    private readonly bool backToBack;
    private readonly Site[] sites;
    private readonly long[] hits = new long[GapStream.Capacity + Retries + 1];
    private readonly long[] sizes = new long[MostLanes];
    private uint[] now = new uint[2 * Retries];
    private uint[] next = new uint[2 * Retries];
    private int nowCount;
    private int nextCount;
    private int launched;
    private ulong alive;

    public Wave(Network network, bool backToBack)
    {
        this.network = network;
        this.backToBack = backToBack;
        sites = new Site[network.NodeCount];
        for (var node = 0; node < sites.Length; node++)
        {
            sites[node].Cursor = Cursors.AtStart(network.Degree(node), network.Offsets[node]);
        }

        // Large networks get fewer lanes, which keeps a list of infections within 2^25 entries.
        Lanes = Math.Clamp((1 << 25) / network.NodeCount, 1, MostLanes);
    }

    public int Lanes { get; }

    /// <summary>Infections so far in each lane, the seed's included.</summary>
    public ReadOnlySpan<long> Sizes => sizes;

    /// <summary>The current infections.</summary>
    public ReadOnlySpan<uint> Infections => now.AsSpan(0, nowCount);

    /// <summary>Opens the next lane with a seed whose first success is known to be its given trial, from 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Launch(int seed, long firstSuccess)
    {
        var lane = launched++;
        hits[lane] = sites[seed].Cursor + lane - (firstSuccess << GapStream.Shift);
        sites[seed].Infected |= 1UL << lane;
        now[nowCount++] = (uint)(seed << 6 | lane);
        sizes[lane] = 1;
    }

    /// <summary>Takes one step by skipping from success to success. Returns the lanes that are still alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Step(GapStream gaps)
    {
        alive = 0;
        if (backToBack)
        {
            Recover();
        }

        if (launched > 0)
        {
            Spread(launched, gaps);
            launched = 0;
        }
        else
        {
            for (var done = 0; done < nowCount;)
            {
                var drawn = gaps.Peek();
                var count = Math.Min(drawn.Length, nowCount - done);
                var found = FirstHits(done, drawn[..count]);
                gaps.Advance(count);
                done += count;
                Spread(found, gaps);
            }
        }

        if (!backToBack)
        {
            Recover();
        }

        return Swap();
    }

    /// <summary>
    /// Takes one step by asking every node in which lanes a neighbour hits it. This is faster than
    /// <see cref="Step"/> where most hits would land on nodes already hit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Sweep(ulong lanes, double p, ref SplitMix random)
    {
        alive = 0;
        for (var node = 0; node < sites.Length; node++)
        {
            var open = backToBack ? lanes : lanes & ~sites[node].Infected;
            var spared = open;
            foreach (var neighbour in network.Neighbours(node))
            {
                if (spared == 0)
                {
                    break;
                }

                spared &= ~LaneTrials.Successes(spared & sites[neighbour].Infected, p, ref random);
            }

            Reserve(MostLanes);
            alive |= open ^ spared;
            for (var hit = open ^ spared; hit != 0; hit &= hit - 1)
            {
                var lane = BitOperations.TrailingZeroCount(hit);
                next[nextCount++] = (uint)(node << 6 | lane);
                sizes[lane]++;
            }
        }

        Recover();
        foreach (var infection in next.AsSpan(0, nextCount))
        {
            sites[infection >> 6].Infected |= 1UL << (int)infection;
        }

        return Swap();
    }

    /// <summary>Ends the avalanches in the given lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drop(ulong lanes)
    {
        var kept = 0;
        fixed (Site* site = sites)
        fixed (uint* infections = now)
        {
            for (int at = 0, count = nowCount; at < count; at++)
            {
                var infection = infections[at];
                site[infection >> 6].Infected &= ~lanes;
                infections[kept] = infection;
                kept += (int)(~lanes >> (int)infection) & 1;
            }
        }

        nowCount = kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstHits(int from, ReadOnlySpan<long> drawn)
    {
        fixed (Site* site = sites)
        fixed (uint* infections = &now[from])
        fixed (long* queue = hits, gaps = drawn)
        {
            var end = queue;
            nint wide = Avx512F.IsSupported ? drawn.Length & -Cursors.Width : 0;
            for (nint at = 0; at < wide; at++)
            {
                queue[at] = site[infections[at] >> 6].Cursor;
            }

            for (nint at = 0; at < wide; at += Cursors.Width)
            {
                var lanes = Avx512F.ConvertToVector512Int64(Vector256.Load(infections + at) & Vector256.Create(63u));
                end = Cursors.KeepHits(Vector512.Load(queue + at) + lanes - Vector512.Load(gaps + at), end);
            }

            for (var at = wide; at < drawn.Length; at++)
            {
                var infection = infections[at];
                end = Cursors.KeepHit(site[infection >> 6].Cursor + (infection & 63) - gaps[at], end);
            }

            return (int)(end - queue);
        }
    }

    // Each queued hit infects its target and tries again from there, which may queue one more hit. So the number
    // waiting never grows, and the queue needs room only for those and for the hits handled in one round.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread(int waiting, GapStream gaps)
    {
        while (waiting > 0)
        {
            var drawn = gaps.Peek();
            Reserve(drawn.Length);
            var handled = Retry(drawn, ref waiting);
            gaps.Advance(handled);
            if (waiting > 0)
            {
                hits.AsSpan(handled, waiting).CopyTo(hits);
            }
        }
    }

    // The arcs miss the cache, so they are fetched here, where nothing waits for them and there is other work to do.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Retry(ReadOnlySpan<long> drawn, ref int waiting)
    {
        var (handled, queued) = Avx512F.IsSupported && waiting >= Cursors.Width ? RetryWide(drawn, waiting) : (0, waiting);
        fixed (Site* site = sites)
        fixed (int* targets = network.Targets)
        fixed (long* queue = hits)
        fixed (uint* candidates = &next[nextCount])
        {
            var end = queue + queued;
            for (; handled < drawn.Length && queue + handled < end; handled++)
            {
                var cursor = queue[handled];
                candidates[handled] = Aim(site, (uint)targets[Cursors.Arc(cursor)]) | ((uint)cursor & 63);
                end = Cursors.KeepHit(cursor - drawn[handled], end);
            }

            waiting = (int)(end - queue) - handled;
            Infect(site, candidates, candidates + handled);
        }

        return handled;
    }

    // The start of Retry's loop, for as long as eight hits are waiting. A method of its own keeps it in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private (int Handled, int Queued) RetryWide(ReadOnlySpan<long> drawn, int waiting)
    {
        var arcs = stackalloc uint[GapStream.Capacity];
        fixed (Site* site = sites)
        fixed (int* targets = network.Targets)
        fixed (long* queue = hits, gaps = drawn)
        fixed (uint* candidates = &next[nextCount])
        {
            var end = queue + waiting;
            nint handled = 0;
            for (; handled <= drawn.Length - Cursors.Width && queue + handled + Cursors.Width <= end; handled += Cursors.Width)
            {
                var cursors = Vector512.Load(queue + handled);
                Cursors.Arcs(cursors).Store(arcs + handled);
                Cursors.Lanes(cursors).Store(candidates + handled);
                end = Cursors.KeepHits(cursors - Vector512.Load(gaps + handled), end);
            }

            for (nint at = 0; at < handled; at++)
            {
                candidates[at] = Aim(site, (uint)targets[arcs[at]]) | candidates[at];
            }

            return ((int)handled, (int)(end - queue));
        }
    }

    /// <summary>The infection of a node in lane 0. Starts to fetch its site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Aim(Site* site, uint node)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(site + node);
        }

        return node << 6;
    }

    // Keeps, in place, the candidates that were not already infected in their lane.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Infect(Site* site, uint* first, uint* end)
    {
        fixed (long* size = sizes)
        {
            var kept = first;
            var lanes = alive;
            for (var candidate = first; candidate < end; candidate++)
            {
                var infection = *candidate;
                var before = site[infection >> 6].Infected;
                site[infection >> 6].Infected = before | (1UL << (int)infection);
                var fresh = (~before >> (int)infection) & 1;
                *kept = infection;
                kept += fresh;
                size[infection & 63] += (long)fresh;
                lanes |= fresh << (int)infection;
            }

            nextCount += (int)(kept - first);
            alive = lanes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recover()
    {
        fixed (Site* site = sites)
        {
            foreach (var infection in Infections)
            {
                site[infection >> 6].Infected ^= 1UL << (int)infection;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (nextCount + more > next.Length)
        {
            Array.Resize(ref next, next.Length + next.Length / 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Swap()
    {
        (now, next) = (next, now);
        (nowCount, nextCount) = (nextCount, 0);
        return alive;
    }

    /// <summary>What a hit needs to know of a node, side by side so that one cache line serves.</summary>
    private struct Site
    {
        public ulong Infected;
        public long Cursor;
    }
}
