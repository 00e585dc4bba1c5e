using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>SIS in continuous time, one avalanche after another, by the next-reaction method.</summary>
/// <remarks>
/// Each infected node has one pending event, at rate 1 + Σa: a hit along its line of <see cref="HazardLines"/>, or else
/// its recovery. Which it is, and the target, are drawn at once, so the target's data arrive while other events pass.
/// </remarks>
internal sealed unsafe class ContinuousKernel : Kernel
{
    private const int Recovers = -1;

    private readonly Site[] sites;
    private readonly HazardLines.Arc[]? arcs;
    private readonly int[] targets;
    private readonly int[]? lastSeen;
    private readonly FastArcs? fast;
    private readonly EventTree events;
    private readonly Exponentials gaps = new();
    private readonly Func<int, bool> isInfected;
    private readonly double perRate;
    private Pending[] pending = new Pending[64];
    private ContinuousMartingales? martingales;
    private SplitMix random;
    private double leastHope;
    private int slots,
        freeSlot,
        avalanche;

    public ContinuousKernel(Setup setup, ControlVariate? guide)
        : base(setup, guide)
    {
        var network = setup.Network;
        var p = setup.Epidemic.P;
        fast = FastArcs.Of(setup);
        events = new EventTree(network.NodeCount);
        targets = network.Targets;
        perRate = 1 / p;

        // Equal rates need no search.
        var lines = network.IsWeighted || fast is not null ? HazardLines.Of(setup) : null;
        arcs = lines?.Arcs;
        sites = GC.AllocateArray<Site>(network.NodeCount, pinned: true);
        for (var node = 0; node < sites.Length; node++)
        {
            var line = lines?.Lines[node] ?? new(p * network.Degree(node), 0, network.Offsets[node]);
            sites[node] = new Site
            {
                Line = line,
                MeanWait = 1 / (1 + line.Length),
                Last = network.Offsets[node + 1] - 1,
            };
        }

        lastSeen = setup.Options.Coverage ? new int[network.NodeCount] : null;
        isInfected = node => sites[node].IsInfected;
    }

    // The hits of fast arcs are not all drawn, and the sums need them all.
    protected override void UseGuide(ControlVariate? guide, double leastHope) =>
        (martingales, this.leastHope) = (
            guide is null || fast is not null ? null : new ContinuousMartingales(guide),
            leastHope
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int RunBlock(int runs, SplitMix stream, in Block block)
    {
        random = stream;
        gaps.Restart(ref random);
        for (var run = 0; run < runs; run++)
        {
            martingales?.Restart(block.Seed);
            var first = Draw(block.Seed, 0);
            if (first.Target == Recovers && fast is null && first.Time <= Setup.Options.MaxSteps)
            {
                martingales?.Wait(first.Time);
                martingales?.Recover(block.Seed);
                End(
                    block,
                    new Course
                    {
                        Time = first.Time,
                        Size = 1,
                        Covered = 1,
                        Peak = 1,
                        Hope = 1,
                    }
                );
            }
            else
            {
                Follow(first, block);
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(Pending first, in Block block)
    {
        var course = new Course { Hope = 1 };
        slots = 0;
        freeSlot = -1;
        if (++avalanche == int.MaxValue)
        {
            lastSeen.AsSpan().Clear();
            avalanche = 1;
        }

        Infect(first, ref course);
        double cutOff = Setup.Options.MaxSteps;
        for (var count = 0; course.Infected > 0; count++)
        {
            if ((count & 0xFFFF) == 0)
            {
                block.Cancellation.ThrowIfCancellationRequested();
            }

            var slot = events.First;
            var (node, target, time) = pending[slot];
            if (fast?.TakeUntil(time) is { } hit)
            {
                slot = -1;
                target = hit.Target;
                time = hit.Time;
            }

            martingales?.Wait(double.MinNative(time, cutOff) - course.Time);
            if ((course.Time = time) > cutOff)
            {
                break;
            }

            if (target == Recovers)
            {
                Recover(slot, node, ref course);
                continue;
            }

            if (slot >= 0)
            {
                events.Set(slot, (pending[slot] = Draw(node, time)).Time);
            }

            var infects = !sites[target].IsInfected;
            martingales?.Hit(target, infects);
            if (infects)
            {
                Infect(Draw(target, time), ref course);
                if (!GoesOn(ref course, block.Threshold))
                {
                    break;
                }
            }
        }

        End(block, course);
        for (var slot = 0; course.Infected > 0; slot++)
        {
            if (pending[slot].Node >= 0)
            {
                sites[pending[slot].Node].IsInfected = false;
                course.Infected -= 1;
                events.Remove(slot);
            }
        }

        events.Shrink();
        fast?.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Pending Draw(int node, double now)
    {
        ref var site = ref sites[node];
        var time = now + gaps.Next() * site.MeanWait;
        var place = random.Fraction() * (1 + site.Line.Length);
        if (place >= site.Line.Length)
        {
            return new Pending(node, Recovers, time);
        }

        var target = arcs is null
            ? targets[Math.Min(site.Last, site.Line.First + double.ConvertToIntegerNative<int>(place * perRate))]
            : Search(site.Line, place);
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref sites[target]));
        }

        return new Pending(node, target, time);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(HazardLines.Line line, double place)
    {
        fixed (HazardLines.Arc* arc = arcs)
        {
            return HazardLines.Find(arc + arc[line.Bucket(place)].BucketStart, place)->Target;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Infect(Pending first, ref Course course)
    {
        var slot = freeSlot;
        if (slot >= 0)
        {
            freeSlot = pending[slot].Target;
        }
        else if ((slot = slots++) == pending.Length)
        {
            Array.Resize(ref pending, 2 * pending.Length);
        }

        pending[slot] = first;
        sites[first.Node].IsInfected = true;
        events.Set(slot, first.Time);
        course.Infected++;
        course.Size++;
        if (lastSeen is not null && lastSeen[first.Node] != avalanche)
        {
            lastSeen[first.Node] = avalanche;
            course.Covered++;
        }

        fast?.Changed(first.Node, course.Time, isInfected, gaps);
    }

    // Free slots form a list through their targets.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recover(int slot, int node, ref Course course)
    {
        pending[slot] = new Pending(-1, freeSlot, 0);
        freeSlot = slot;
        sites[node].IsInfected = false;
        events.Remove(slot);
        course.Infected--;
        martingales?.Recover(node);
        fast?.Changed(node, course.Time, isInfected, gaps);
    }

    /// <summary>The rounds of <see cref="Roulette"/>, after an infection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GoesOn(ref Course course, long threshold)
    {
        course.Peak = Math.Max(course.Peak, course.Infected);
        var isHopeless = false;
        if (martingales is not null && course.Rounds == 0)
        {
            course.Hope = double.MinNative(course.Hope, martingales.Hope);
            isHopeless = course.Hope < leastHope;
        }

        if (!Roulette.IsDue(course.Infected, course.Rounds, threshold, isHopeless))
        {
            return true;
        }

        var goesOn = Roulette.Spin(ref random);
        martingales?.Reweigh(goesOn ? Roulette.Factor : 0);
        course.Rounds++;
        return goesOn;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void End(in Block block, in Course course)
    {
        var weight = course.Infected == 0 ? Roulette.WeightAfter(course.Rounds) : 0;
        if (weight > 0)
        {
            var ticks = Math.Max(
                1,
                double.ConvertToIntegerNative<long>(course.Time * Epidemic.TicksInContinuousTime + 0.5)
            );
            block.Tally.AddFinite(block.Row, weight, ticks, course.Size, lastSeen is null ? 0 : course.Covered);
            block.Log?.AddFinite(course.Size, course.Peak, course.Hope);
        }
        else
        {
            block.AddUnfinished(course.Size);
        }

        if (martingales is null)
        {
            AddUnguided((long)weight, course.Size);
        }
        else
        {
            AddGuided(1, (long)weight, course.Size, martingales.M, martingales.N);
        }
    }

    private struct Site
    {
        public HazardLines.Line Line;
        public double MeanWait;
        public int Last;
        public bool IsInfected;
    }

    private readonly record struct Pending(int Node, int Target, double Time);

    /// <summary>How far one avalanche has come.</summary>
    private struct Course
    {
        public double Time,
            Hope;
        public long Size;
        public int Infected,
            Covered,
            Peak,
            Rounds;
    }
}
