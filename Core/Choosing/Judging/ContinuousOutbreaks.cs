using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;
using Spreaders.Core.Sis;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Coupled outbreaks in continuous time, one event after another.</summary>
/// <remarks>
/// A node that is infected in any lane has one pending event, at the rate 1 + Σ p·w. A uniform place on a line of that
/// length says what it is: a hit along the arc that lies there or, in the last unit, recovery.
/// </remarks>
internal sealed class ContinuousOutbreaks(ChoiceProblem problem) : TimedOutbreaks(problem)
{
    private const int EventsPerAdvance = 64;

    /// <summary>Keeping the events in order makes each take about as long as this many in steps.</summary>
    private const int CostOfEvent = 2;

    private readonly HazardLines hazards = HazardLines.Of(problem.Setup);
    private readonly EventTree pending = new(Math.Max(2, problem.Network.NodeCount));

    /// <summary>The infected nodes, with no gaps. A node's place here is its slot in the tree.</summary>
    private readonly (int Node, double Time)[] slots = new (int, double)[problem.Network.NodeCount];
    private int slotCount;
    private SplitMix places;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Advance()
    {
        for (var events = 0; events < EventsPerAdvance; events++)
        {
            if (slotCount == 0 || Followed == 0)
            {
                return false;
            }

            var slot = pending.First;
            Time = Math.Min(slots[slot].Time, CutOff);
            if (Time == CutOff)
            {
                EndAtCutOff();
                return false;
            }

            Happen(slot);
            Events += CostOfEvent;
        }

        return true;
    }

    protected override void Restart(SplitMix stream)
    {
        base.Restart(stream.For(0));
        places = stream.For(1);
    }

    protected override void Clear()
    {
        while (slotCount > 0)
        {
            Recover(slotCount - 1);
        }

        pending.Shrink();
        base.Clear();
    }

    protected override void Infect(int node, ulong lanes)
    {
        if (Sites[node].Infected == 0)
        {
            Schedule(slotCount++, node);
        }

        MarkInfected(node, lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Happen(int slot)
    {
        var node = slots[slot].Node;
        var line = hazards.Lines[node];
        var place = places.Fraction() * (line.Length + 1);
        var lanes = Sites[node].Infected & Followed;
        if (place >= line.Length || lanes == 0)
        {
            Recover(slot);
            return;
        }

        Schedule(slot, node);
        var target = hazards.TargetAt(line, place);
        lanes &= ~(Sites[target].Infected | Sites[target].Immune);
        Detect(lanes & Sites[target].Watched);
        lanes &= Followed;
        if (lanes != 0)
        {
            Infect(target, lanes);
        }

        if (Log is { } log && HasLoggedLane(lanes))
        {
            log.MoveOn();
            log.Hit(node, target);
            log.Infect(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Schedule(int slot, int node)
    {
        var time = Time + Waits.Next() / (hazards.Lines[node].Length + 1);
        slots[slot] = (node, time);
        pending.Set(slot, time);
    }

    // The node in the last slot moves into the one that is freed.
    private void Recover(int slot)
    {
        Sites[slots[slot].Node].Infected = 0;
        slotCount--;
        slots[slot] = slots[slotCount];
        pending.Set(slot, slots[slot].Time);
        pending.Remove(slotCount);
    }

    private void EndAtCutOff()
    {
        foreach (var (node, _) in slots.AsSpan(0, slotCount))
        {
            Endemic |= Sites[node].Infected & Followed;
        }

        Stop(Followed);
    }
}
