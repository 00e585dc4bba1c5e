using System.Runtime.CompilerServices;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sis;

/// <summary>SIS in continuous time, one avalanche after another, by the next-reaction method.</summary>
/// <remarks>
/// Each infected node has one pending event, at rate 1 + Σa: a hit along its line of <see cref="HazardLines"/>, or else
/// its recovery. Its kind and target are drawn with its time, so the target is fetched while other events pass.
/// </remarks>
internal sealed unsafe class ContinuousKernel : Kernel
{
    /// <summary>The target of an event that is its node's recovery.</summary>
    private const int Recovers = -1;

    /// <summary>No slot, or no node in a slot.</summary>
    private const int None = -1;

    private const int EventsPerCancellationCheck = 1 << 16;

    private readonly Site[] sites;
    private readonly HazardLines.Arc[]? arcs;
    private readonly int[] targets;

    /// <summary>For coverage: the number of the last avalanche that infected each node.</summary>
    private readonly int[]? lastSeen;
    private readonly FastArcs? fast;
    private readonly EventTree events;
    private readonly Exponentials gaps = new();
    private readonly Func<int, bool> isInfected;
    private readonly double perRate;
    private Pending[] pending = new Pending[64];
    private ContinuousMartingales? martingales;
    private SplitMix random;
    private double leastExtinctionRatio;
    private int slots,
        freeSlot,
        number;

    public ContinuousKernel(Setup setup, ControlVariate? control)
        : base(setup, control)
    {
        var network = setup.Network;
        var p = setup.Epidemic.P;
        fast = FastArcs.Of(setup);
        events = new EventTree(network.NodeCount);
        targets = network.Targets;
        perRate = 1 / p;

        // Equal rates need no search.
        var lines = network.IsWeighted || fast is not null ? HazardLines.Of(setup, FastArcs.FastRate) : null;
        arcs = lines?.Arcs;
        sites = GC.AllocateArray<Site>(network.NodeCount, pinned: true);
        for (var node = 0; node < sites.Length; node++)
        {
            var line = lines?.Lines[node] ?? new(p * network.Degree(node), 0, network.Offsets[node]);
            sites[node] = new Site
            {
                Line = line,
                MeanWait = 1 / (1 + line.Length),
                LastArc = network.Offsets[node + 1] - 1,
            };
        }

        lastSeen = setup.Options.Coverage ? new int[network.NodeCount] : null;
        isInfected = node => sites[node].IsInfected;
    }

    public override Kernel For(Setup other) => new ContinuousKernel(other, null);

    protected override void UseControl(ControlVariate? control, double leastExtinctionRatio)
    {
        // The martingales need every hit, and the lost hits of fast arcs are never drawn.
        martingales = control is null || fast is not null ? null : new ContinuousMartingales(control);
        this.leastExtinctionRatio = leastExtinctionRatio;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int RunBlock(int runs, SplitMix stream, in Block block)
    {
        random = stream;
        gaps.Restart(ref random);
        for (var run = 0; run < runs; run++)
        {
            martingales?.Restart(block.SeedNode);
            var first = Draw(block.SeedNode, 0);
            var endsAtOnce = first.Target == Recovers && first.Time <= Setup.Options.MaxSteps;
            if (endsAtOnce && fast is null && block.OtherSeedNodes is [])
            {
                martingales?.Wait(first.Time);
                martingales?.Recover(block.SeedNode);
                End(block, new Avalanche { Time = first.Time, Size = 1, Covered = 1, Peak = 1 });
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
        slots = 0;
        freeSlot = None;
        number++;
        if (number == int.MaxValue)
        {
            lastSeen.AsSpan().Clear();
            number = 1;
        }

        var avalanche = block.OtherSeedNodes is [] ? new Avalanche() : StartFrom(block.OtherSeedNodes);
        Infect(first, ref avalanche);
        double cutOff = Setup.Options.MaxSteps;
        for (uint count = 0; avalanche.Infected > 0; count++)
        {
            if (count % EventsPerCancellationCheck == 0)
            {
                block.Cancellation.ThrowIfCancellationRequested();
            }

            var slot = events.First;
            var (node, target, time) = pending[slot];
            if (fast?.TakeUntil(time) is { } hit)
            {
                slot = None;
                target = hit.Target;
                time = hit.Time;
            }

            martingales?.Wait(double.MinNative(time, cutOff) - avalanche.Time);
            avalanche.Time = time;
            if (time > cutOff)
            {
                break;
            }

            if (target == Recovers)
            {
                Recover(slot, node, ref avalanche);
                continue;
            }

            if (slot != None)
            {
                var following = Draw(node, time);
                pending[slot] = following;
                events.Set(slot, following.Time);
            }

            var infects = !sites[target].IsInfected;
            martingales?.Hit(target, infects);
            if (infects)
            {
                Infect(Draw(target, time), ref avalanche);
                if (!GoesOn(ref avalanche, block.Threshold))
                {
                    break;
                }
            }
        }

        End(block, avalanche);

        // An avalanche that was cut off or dropped leaves nodes infected.
        for (var slot = 0; avalanche.Infected > 0; slot++)
        {
            if (pending[slot].Node != None)
            {
                sites[pending[slot].Node].IsInfected = false;
                avalanche.Infected -= 1;
                events.Remove(slot);
            }
        }

        events.Shrink();
        fast?.Clear();
    }

    // Inlined, this would double the code of Follow and slow its loop.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Avalanche StartFrom(int[] seedNodes)
    {
        var avalanche = new Avalanche();
        foreach (var node in seedNodes)
        {
            Infect(Draw(node, 0), ref avalanche);
        }

        return avalanche;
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
            ? targets[Math.Min(site.LastArc, site.Line.First + double.ConvertToIntegerNative<int>(place * perRate))]
            : Search(site.Line, place);
        CpuCache.Prefetch(Unsafe.AsPointer(ref sites[target]));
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
    private void Infect(Pending first, ref Avalanche avalanche)
    {
        var slot = freeSlot != None ? freeSlot : slots++;
        if (slot == freeSlot)
        {
            freeSlot = pending[slot].Target;
        }
        else if (slot == pending.Length)
        {
            Array.Resize(ref pending, 2 * pending.Length);
        }

        pending[slot] = first;
        sites[first.Node].IsInfected = true;
        events.Set(slot, first.Time);
        avalanche.Infected++;
        avalanche.Size++;
        if (lastSeen is not null && lastSeen[first.Node] != number)
        {
            lastSeen[first.Node] = number;
            avalanche.Covered++;
        }

        fast?.Changed(first.Node, avalanche.Time, isInfected, gaps);
    }

    // Free slots form a list through their targets.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recover(int slot, int node, ref Avalanche avalanche)
    {
        pending[slot] = new Pending(None, freeSlot, 0);
        freeSlot = slot;
        sites[node].IsInfected = false;
        events.Remove(slot);
        avalanche.Infected--;
        martingales?.Recover(node);
        fast?.Changed(node, avalanche.Time, isInfected, gaps);
    }

    /// <summary>After an infection, plays <see cref="Roulette"/> if a round is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GoesOn(ref Avalanche avalanche, long threshold)
    {
        avalanche.Peak = Math.Max(avalanche.Peak, avalanche.Infected);
        var isRatioLow = false;
        if (martingales is not null && avalanche.Rounds == 0)
        {
            avalanche.ExtinctionRatio = double.MinNative(avalanche.ExtinctionRatio, martingales.ExtinctionRatio);
            isRatioLow = avalanche.ExtinctionRatio < leastExtinctionRatio;
        }

        if (!Roulette.IsDue(avalanche.Infected, avalanche.Rounds, threshold, isRatioLow))
        {
            return true;
        }

        var goesOn = Roulette.Spin(ref random);
        martingales?.Reweigh(goesOn ? Roulette.Factor : 0);
        avalanche.Rounds++;
        return goesOn;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void End(in Block block, in Avalanche avalanche)
    {
        var weight = avalanche.Infected == 0 ? Roulette.WeightAfter(avalanche.Rounds) : 0;
        if (weight > 0)
        {
            var ticks = double.ConvertToIntegerNative<long>(avalanche.Time * ContinuousTime.TicksPerPeriod + 0.5);
            var covered = lastSeen is null ? 0 : avalanche.Covered;
            block.Tally.AddFinite(block.Index, weight, Math.Max(1, ticks), avalanche.Size, covered);
            block.Log?.AddFinite(avalanche.Size, avalanche.Peak, avalanche.ExtinctionRatio);
        }
        else
        {
            block.AddUnfinished(avalanche.Size);
        }

        if (martingales is null)
        {
            AddWithoutControls((long)weight, avalanche.Size);
        }
        else
        {
            AddControls((long)weight, avalanche.Size, martingales.M, martingales.N);
        }
    }

    private struct Site
    {
        public HazardLines.Line Line;
        public double MeanWait;
        public int LastArc;
        public bool IsInfected;
    }

    private readonly record struct Pending(int Node, int Target, double Time);

    /// <summary>How far one avalanche has come.</summary>
    private struct Avalanche()
    {
        public double Time;
        public double ExtinctionRatio = 1;
        public long Size;
        public int Infected,
            Covered,
            Peak,
            Rounds;
    }
}
