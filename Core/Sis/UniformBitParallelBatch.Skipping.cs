using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sis;

// The step by geometric skipping. Each infected node draws the gap to its first successful arc. Each hit then draws
// the gap to the next, until no hit is waiting. So the cost follows the hits, and not the arcs.
internal sealed unsafe partial class UniformBitParallelBatch
{
    /// <summary>Takes one step by skipping from success to success. Returns the lanes that are still alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Skip()
    {
        alive = 0;
        if (backToBack)
        {
            Recover();
        }

        if (launched > 0)
        {
            Spread(launched);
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
                Spread(found);
            }
        }

        if (!backToBack)
        {
            Recover();
        }

        return EndStep();
    }

    /// <summary>Queues the first hit, if any, of as many infections as there are gaps. Returns the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstHits(int from, ReadOnlySpan<long> drawn)
    {
        fixed (Site* site = Sites)
        fixed (uint* infections = &now[from])
        fixed (long* queue = hits, gap = drawn)
        {
            var end = queue;
            nint wide = Avx512F.IsSupported ? drawn.Length & -Cursors.Width : 0;
            for (nint at = 0; at < wide; at++)
            {
                queue[at] = site[Infection.Node(infections[at])].Arcs;
            }

            var laneMask = Vector256.Create(Infection.LaneMask);
            for (nint at = 0; at < wide; at += Cursors.Width)
            {
                var lanes = Avx512F.ConvertToVector512Int64(Vector256.Load(infections + at) & laneMask);
                end = Cursors.KeepHits(Vector512.Load(queue + at) + lanes - Vector512.Load(gap + at), end);
            }

            for (var at = wide; at < drawn.Length; at++)
            {
                var infection = infections[at];
                end = Cursors.KeepHit(site[Infection.Node(infection)].Arcs + Infection.Lane(infection) - gap[at], end);
            }

            return (int)(end - queue);
        }
    }

    // Each queued hit infects its target and tries again from there, which may queue one more hit. So the number
    // waiting never grows, and the queue needs room only for those and for the hits handled in one round.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Spread(int waiting)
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

    // Looks up the targets of the waiting hits in one pass and infects them in another, so that cache misses overlap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Retry(ReadOnlySpan<long> drawn, ref int waiting)
    {
        var (handled, queued) =
            Avx512F.IsSupported && waiting >= Cursors.Width ? RetryWide(drawn, waiting) : (0, waiting);
        fixed (Site* site = Sites)
        fixed (int* targets = network.Targets)
        fixed (long* queue = hits)
        fixed (uint* candidates = &next[nextCount])
        {
            var end = queue + queued;
            for (; handled < drawn.Length && queue + handled < end; handled++)
            {
                var cursor = queue[handled];
                candidates[handled] = Prefetched(site, targets[Cursors.Arc(cursor)], Infection.Lane((uint)cursor));
                end = Cursors.KeepHit(cursor - drawn[handled], end);
            }

            waiting = (int)(end - queue) - handled;
            if (Martingales is null)
            {
                Infect(site, candidates, candidates + handled, null, listsOutcomes: false);
            }
            else
            {
                InfectAndTell(site, candidates, handled, Martingales);
            }
        }

        return handled;
    }

    // The start of Retry's loop, for as long as eight hits are waiting. A method of its own keeps it in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private (int Handled, int Queued) RetryWide(ReadOnlySpan<long> drawn, int waiting)
    {
        var arcs = stackalloc uint[GapStream.Capacity];
        fixed (Site* site = Sites)
        fixed (int* targets = network.Targets)
        fixed (long* queue = hits, gap = drawn)
        fixed (uint* candidates = &next[nextCount])
        {
            var end = queue + waiting;
            nint handled = 0;
            while (handled <= drawn.Length - Cursors.Width && queue + handled + Cursors.Width <= end)
            {
                var cursors = Vector512.Load(queue + handled);
                Cursors.Arcs(cursors).Store(arcs + handled);
                Cursors.Lanes(cursors).Store(candidates + handled);
                end = Cursors.KeepHits(cursors - Vector512.Load(gap + handled), end);
                handled += Cursors.Width;
            }

            for (nint at = 0; at < handled; at++)
            {
                candidates[at] = Prefetched(site, targets[arcs[at]], candidates[at]);
            }

            return ((int)handled, (int)(end - queue));
        }
    }

    /// <summary>An infection, whose site is on its way into the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Prefetched(Site* site, int node, uint lane)
    {
        CpuCache.Prefetch(site + (uint)node);
        return Infection.Of(node, lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void InfectAndTell(Site* site, uint* candidates, int count, Martingales martingales)
    {
        var outcomes = stackalloc uint[GapStream.Capacity];
        Infect(site, candidates, candidates + count, outcomes, listsOutcomes: true);
        martingales.Add(outcomes, outcomes + count);
    }
}
