using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>The wave for one-step infection with the same p on every arc. A hit is one of the <see cref="Cursors"/>.</summary>
[SkipLocalsInit]
internal sealed unsafe partial class UniformBitParallelBatch : BitParallelBatch
{
    private const int Retries = 1024;

    private readonly Network network;
    private readonly double p;
    private readonly bool backToBack;
    private readonly double mostHitsPerInfection;
    private readonly GapStream gaps;
    private readonly Site[] sites;
    private readonly long[] hits = new long[GapStream.Capacity + Retries + 1];
    private uint[] now = new uint[2 * Retries];
    private uint[] next = new uint[2 * Retries];
    private int nowCount;
    private int nextCount;
    private int launched;
    private int seed;
    private long trial;
    private long trials;
    private ulong alive;

    public UniformBitParallelBatch(Setup setup)
        : base(setup.Network)
    {
        network = setup.Network;
        p = Math.Min(1, setup.Epidemic.P);
        backToBack = setup.Epidemic.BackToBack;
        gaps = new GapStream(p);
        sites = new Site[network.NodeCount];
        for (var node = 0; node < sites.Length; node++)
        {
            sites[node].Cursor = Cursors.AtStart(network.Degree(node), network.Offsets[node]);
        }

        // A sweep takes a node's neighbours for those that can infect it, so a directed network is never crowded.
        mostHitsPerInfection = network.IsDirected ? 0 : p * Enumerable.Range(0, sites.Length).Max(network.Degree);
    }

    public override ReadOnlySpan<long> Presence => Sizes;

    public override ReadOnlySpan<uint> Infections => now.AsSpan(0, nowCount);

    public override void Begin(int seed, int runs, ref SplitMix random)
    {
        gaps.Restart(ref random);
        this.seed = seed;
        trial = 0;
        trials = p > 0 ? (long)network.Degree(seed) * runs : 0;
    }

    // The seed's trials in all runs form one sequence, so one gap passes over every run that infects nobody.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Launch()
    {
        long degree = network.Degree(seed),
            at = trial;
        var lane = 0;
        while (at < trials && lane < Lanes)
        {
            var gap = gaps.Next();
            if (gap == GapStream.Longest)
            {
                at += gap - 1;
            }
            else if ((at += gap) <= trials)
            {
                var failures = (at - 1) % degree;
                hits[lane] = sites[seed].Cursor + lane - ((failures + 1) << GapStream.Shift);
                now[lane] = (uint)(seed << 6 | lane);
                Sizes[lane] = 1;
                at += degree - 1 - failures;
                lane++;
            }
        }

        sites[seed].Infected = lane == 0 ? 0 : ulong.MaxValue >> (64 - lane);
        trial = at;
        return launched = nowCount = lane;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong Step(ulong lanes, ref SplitMix random) =>
        launched == 0 && IsCrowded(lanes) ? Sweep(lanes, ref random) : Skip();

    // A sweep visits each arc at most once for all lanes, and leaves a node as soon as it is hit in every lane.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCrowded(ulong lanes)
    {
        var enough = Math.Min(4L * network.Targets.Length, 8L * sites.Length * BitOperations.PopCount(lanes));
        return nowCount * mostHitsPerInfection > enough && ExpectedHits() > enough;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ExpectedHits()
    {
        long arcs = 0;
        foreach (var infection in Infections)
        {
            arcs += network.Degree((int)(infection >> 6));
        }

        return p * arcs;
    }

    /// <summary>
    /// Takes one step by asking every node in which lanes a neighbour hits it. This is faster than
    /// <see cref="Skip"/> where most hits would land on nodes already hit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Sweep(ulong lanes, ref SplitMix random)
    {
        Martingales?.Stop(lanes, Infections);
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
                Sizes[lane]++;
            }
        }

        Recover();
        foreach (var infection in next.AsSpan(0, nextCount))
        {
            sites[infection >> 6].Infected |= 1UL << (int)infection;
        }

        return Swap();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Drop(ulong lanes)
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
        nowCount = nextCount;
        nextCount = 0;
        return alive;
    }

    /// <summary>What a hit needs to know of a node, side by side so that one cache line serves.</summary>
    private struct Site
    {
        public ulong Infected;
        public long Cursor;
    }
}
