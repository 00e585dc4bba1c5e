using System.Numerics;
using System.Runtime.CompilerServices;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// Up to 64 independent avalanches from one seed, advanced in lock-step, each in its own lane: one bit of every
/// node's mask. Most avalanches have a handful of infected nodes, and together they fill loops that do not branch.
/// </summary>
/// <remarks>
/// An infection is node · 64 + lane, and a hit is one of the <see cref="Cursors"/>. Only the bits of current
/// infections are set, so nothing is cleared per avalanche.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe partial class Wave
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
