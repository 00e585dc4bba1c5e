using System.Runtime.CompilerServices;
using Spreaders.Core.Randomness;
using Spreaders.Core.Sis;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Coupled outbreaks in steps. The infected transmit, then recover, and then those hit fall ill.</summary>
internal sealed class DiscreteOutbreaks(ChoiceProblem problem) : TimedOutbreaks(problem)
{
    /// <summary>All lanes, unless a hit on an infected node can still count once that node has recovered.</summary>
    private readonly ulong lostOnInfected = problem.Epidemic.BackToBack ? 0 : ulong.MaxValue;

    /// <summary>A node recovers if an exponential number is below this. Null where every node does.</summary>
    private readonly double? recoveryHazard =
        problem.Epidemic.Recovery < 1 ? PortableMath.Hazard(problem.Epidemic.Recovery) : null;

    // The nodes that are infected, or hit, in any lane. The spare place takes a write that is not counted.
    private readonly int[] infected = new int[problem.Network.NodeCount + 1];
    private readonly int[] hit = new int[problem.Network.NodeCount + 1];
    private StepHits? stepHits;
    private int infectedCount;
    private int hitCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Advance()
    {
        if (infectedCount == 0 || Followed == 0)
        {
            return false;
        }

        Time++;
        var watchedHit = Transmit();
        Recover();
        if (Time >= CutOff)
        {
            EndAtCutOff();
            return false;
        }

        Detect(watchedHit);
        InfectTheHit();
        return infectedCount > 0;
    }

    protected override void Clear()
    {
        foreach (var node in infected.AsSpan(0, infectedCount))
        {
            Sites[node].Infected = 0;
        }

        infectedCount = 0;
        base.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected override void Infect(int node, ulong lanes)
    {
        infected[infectedCount] = node;
        infectedCount += Sites[node].Infected == 0 ? 1 : 0;
        MarkInfected(node, lanes);
    }

    /// <summary>Draws the hits of one step. Returns the lanes in which a watched node is among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Transmit()
    {
        stepHits ??= StepHits.For(Problem.Setup, Waits);
        var drawn = stepHits.Draw(infected.AsSpan(0, infectedCount));
        var sites = Sites;
        foreach (var one in drawn)
        {
            CpuCache.Prefetch(ref sites[one.Target]);
        }

        var followed = Followed;
        var watchedHit = 0UL;
        var count = 0;
        foreach (var one in drawn)
        {
            ref var target = ref sites[one.Target];
            var passing = sites[one.Source].Infected & followed & ~target.Immune & ~(target.Infected & lostOnInfected);
            hit[count] = one.Target;
            count += (target.Hit == 0 ? 1 : 0) & (passing != 0 ? 1 : 0);
            target.Hit |= passing;
            watchedHit |= passing & target.Watched;
        }

        hitCount = count;
        Events += infectedCount + drawn.Length;
        if (Log is { } log)
        {
            NoteCauses(log, drawn);
        }

        return watchedHit;
    }

    private void NoteCauses(InfectionLog log, ReadOnlySpan<StepHits.Hit> drawn)
    {
        foreach (var one in drawn)
        {
            if (HasLoggedLane(Sites[one.Source].Infected))
            {
                log.Hit(one.Source, one.Target);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recover()
    {
        var stillInfected = 0;
        foreach (var node in infected.AsSpan(0, infectedCount))
        {
            var stays = recoveryHazard is { } hazard && Waits.Next() >= hazard;
            var lanes = stays ? Sites[node].Infected & Followed : 0;
            Sites[node].Infected = lanes;
            infected[stillInfected] = node;
            stillInfected += lanes != 0 ? 1 : 0;
        }

        infectedCount = stillInfected;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InfectTheHit()
    {
        var log = Log;
        log?.MoveOn();
        foreach (var node in hit.AsSpan(0, hitCount))
        {
            ref var site = ref Sites[node];
            var lanes = site.Hit & ~site.Infected & Followed;
            site.Hit = 0;
            if (lanes != 0)
            {
                Infect(node, lanes);
            }

            if (log is not null && HasLoggedLane(lanes))
            {
                log.Infect(node);
            }
        }
    }

    // Whoever would be infected in the next step makes the outbreak endemic, but is not counted.
    private void EndAtCutOff()
    {
        foreach (var node in hit.AsSpan(0, hitCount))
        {
            Endemic |= Sites[node].Hit;
            Sites[node].Hit = 0;
        }

        foreach (var node in infected.AsSpan(0, infectedCount))
        {
            Endemic |= Sites[node].Infected;
        }

        Stop(Followed);
    }
}
