using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

// The step by geometric skipping: each infection tries once, and each hit tries again, until no hit is waiting.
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

        return Swap();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstHits(int from, ReadOnlySpan<long> drawn)
    {
        fixed (Site* site = sites)
        fixed (uint* infections = &now[from])
        fixed (long* queue = hits, gap = drawn)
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
                end = Cursors.KeepHits(Vector512.Load(queue + at) + lanes - Vector512.Load(gap + at), end);
            }

            for (var at = wide; at < drawn.Length; at++)
            {
                var infection = infections[at];
                end = Cursors.KeepHit(site[infection >> 6].Cursor + (infection & 63) - gap[at], end);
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

    // The arcs miss the cache, so they are fetched here, where nothing waits for them and there is other work to do.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Retry(ReadOnlySpan<long> drawn, ref int waiting)
    {
        var (handled, queued) =
            Avx512F.IsSupported && waiting >= Cursors.Width ? RetryWide(drawn, waiting) : (0, waiting);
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
            if (Martingales is null)
            {
                Infect(site, candidates, candidates + handled, null);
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
        fixed (Site* site = sites)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void InfectAndTell(Site* site, uint* candidates, int count, Martingales martingales)
    {
        var outcomes = stackalloc uint[GapStream.Capacity];
        Infect(site, candidates, candidates + count, outcomes, tell: true);
        martingales.Add(outcomes, outcomes + count);
    }

    // Keeps, in place, the candidates that were not already infected in their lane.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Infect(Site* site, uint* first, uint* end, uint* outcomes, bool tell = false)
    {
        fixed (long* size = Sizes)
        {
            var kept = first;
            var lanes = alive;
            for (var candidate = first; candidate < end; candidate++)
            {
                var infection = *candidate;
                var before = site[infection >> 6].Infected;
                site[infection >> 6].Infected = before | (1UL << (int)infection);
                var fresh = (~before >> (int)infection) & 1;
                if (tell)
                {
                    *outcomes++ = Martingales.Outcome(infection, fresh);
                }

                *kept = infection;
                kept += fresh;
                size[infection & 63] += (long)fresh;
                lanes |= fresh << (int)infection;
            }

            nextCount += (int)(kept - first);
            alive = lanes;
        }
    }
}
