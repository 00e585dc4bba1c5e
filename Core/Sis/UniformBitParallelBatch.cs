using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sis;

/// <summary>The bit-parallel batch for one-step infection with the same p on every arc.</summary>
/// <remarks>A node's arcs, and a hit on one of them, are each one of the <see cref="Cursors"/>.</remarks>
[SkipLocalsInit]
internal sealed unsafe partial class UniformBitParallelBatch(Setup setup)
    : BitParallelBatch<long>(setup.Network, node => Cursors.AtStart(setup.Network, node))
{
    /// <summary>A step is swept if it expects more hits than this for each arc, or for each node and lane.</summary>
    private const long CrowdedHitsPerArc = 4;

    private const long CrowdedHitsPerNode = 8;

    private readonly Network network = setup.Network;
    private readonly double p = Math.Min(1, setup.Epidemic.P);
    private readonly bool backToBack = setup.Epidemic.BackToBack;
    private readonly GapStream gaps = new(Math.Min(1, setup.Epidemic.P));

    // A sweep takes a node's neighbours for those that can infect it. With 0 here, a directed network is never swept.
    private readonly int mostDegree = setup.Network.IsDirected
        ? 0
        : Enumerable.Range(0, setup.Network.NodeCount).Max(setup.Network.Degree);

    /// <summary>The queue of hits: up to Capacity that wait, as many from one draw of gaps, and some slack.</summary>
    private readonly long[] hits = new long[3 * GapStream.Capacity + 1];

    /// <summary>The first hits that <see cref="Launch()"/> has queued for the coming step.</summary>
    private int launched;
    private int seedNode;
    private long trialsDone;
    private long trials;

    public override void Begin(int seedNode, int runs, ref SplitMix random)
    {
        gaps.Restart(ref random);
        this.seedNode = seedNode;
        trialsDone = 0;
        trials = p > 0 ? (long)network.Degree(seedNode) * runs : 0;
    }

    // The seed node's trials in all runs form one sequence, so one gap skips every run that infects nobody.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Launch()
    {
        long degree = network.Degree(seedNode);
        var trial = trialsDone;
        var lane = 0;
        while (trial < trials && lane < Lanes)
        {
            var gap = gaps.Next();
            trial += gap;
            if (gap == GapStream.Longest)
            {
                // The longest gap stands for any longer one too, so its last trial is no success and is drawn again.
                trial--;
            }
            else if (trial <= trials)
            {
                var failures = (trial - 1) % degree;
                hits[lane] = Sites[seedNode].Arcs + lane - ((failures + 1) << GapStream.Shift);
                now[lane] = Infection.Of(seedNode, (uint)lane);
                Sizes[lane] = 1;
                trial += degree - 1 - failures;
                lane++;
            }
        }

        Sites[seedNode].Infected = FirstLanes(lane);
        trialsDone = trial;
        launched = lane;
        nowCount = lane;
        return lane;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong Step(ulong lanes, ref SplitMix random) =>
        launched == 0 && IsCrowded(lanes) ? Sweep(lanes, ref random) : Skip();

    // The largest degree gives a bound that usually saves counting the arcs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCrowded(ulong lanes)
    {
        var enough = Math.Min(
            CrowdedHitsPerArc * network.Targets.Length,
            CrowdedHitsPerNode * Sites.Length * BitOperations.PopCount(lanes)
        );
        return nowCount * (p * mostDegree) > enough && ExpectedHits() > enough;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ExpectedHits()
    {
        long arcs = 0;
        foreach (var infection in Infections)
        {
            arcs += network.Degree((int)Infection.Node(infection));
        }

        return p * arcs;
    }

    /// <summary>
    /// Takes one step by asking every node in which lanes a neighbour hits it. It visits each arc at most once for all
    /// lanes, so it is faster than <see cref="Skip"/> where most hits would land on nodes already hit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Sweep(ulong lanes, ref SplitMix random)
    {
        Martingales?.Stop(lanes, Infections);
        alive = 0;
        for (var node = 0; node < Sites.Length; node++)
        {
            var susceptible = backToBack ? lanes : lanes & ~Sites[node].Infected;
            var spared = susceptible;
            foreach (var neighbour in network.Neighbours(node))
            {
                if (spared == 0)
                {
                    break;
                }

                spared &= ~LaneTrials.Successes(spared & Sites[neighbour].Infected, p, ref random);
            }

            Reserve(MostLanes);
            alive |= susceptible ^ spared;
            for (var hit = susceptible ^ spared; hit != 0; hit &= hit - 1)
            {
                var lane = BitOperations.TrailingZeroCount(hit);
                next[nextCount++] = Infection.Of(node, (uint)lane);
                Sizes[lane]++;
            }
        }

        Recover(stillInfected: nextCount);
        return EndStep();
    }
}
