using System.Runtime.CompilerServices;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sis;

/// <summary>
/// Up to 64 independent avalanches with the same start, advanced in lock-step, each in its own lane: one bit of every
/// node's mask. Most avalanches have a handful of infected nodes, and together they fill loops that do not branch.
/// </summary>
internal abstract class BitParallelBatch(Network network)
{
    public const int MostLanes = 64;

    /// <summary>Large networks get fewer lanes, so that a list of infections has at most so many entries.</summary>
    private const int MostInfections = 1 << 25;

    public int Lanes { get; } = Math.Clamp(MostInfections / network.NodeCount, 1, MostLanes);

    /// <summary>If set, it is told of every hit.</summary>
    public Martingales? Martingales { get; set; }

    /// <summary>Infections so far in each lane, the seed nodes' included.</summary>
    public long[] Sizes { get; } = new long[MostLanes];

    /// <summary>For each lane, the number infected after each step, summed over the steps.</summary>
    public virtual ReadOnlySpan<long> InfectedSteps => Sizes;

    /// <summary>The current infections, each an <see cref="Infection"/>.</summary>
    public abstract ReadOnlySpan<uint> Infections { get; }

    /// <summary>The mask of the first so many lanes.</summary>
    public static ulong FirstLanes(int count) => count == 0 ? 0 : ulong.MaxValue >> (MostLanes - count);

    /// <summary>Starts a block of runs.</summary>
    public abstract void Begin(int seedNode, int runs, ref SplitMix random);

    /// <summary>Opens lanes for the block's next runs that outlast their first step, and skips the others.</summary>
    /// <returns>The number of lanes, which is 0 when no run is left.</returns>
    public abstract int Launch();

    /// <summary>Opens lanes for some runs that start from several nodes, and returns their number.</summary>
    public abstract int Launch(ReadOnlySpan<int> seedNodes, int runs);

    /// <summary>Takes one step in the given lanes, and returns those that are still alive.</summary>
    public abstract ulong Step(ulong lanes, ref SplitMix random);

    /// <summary>Ends the avalanches in the given lanes.</summary>
    public abstract void Drop(ulong lanes);
}

/// <summary>The state of the lanes. Only the bits of current infections are set, so no run has to clear all.</summary>
/// <typeparam name="TArcs">What a kind of batch needs to know of a node to walk along its arcs.</typeparam>
[SkipLocalsInit]
internal abstract unsafe class BitParallelBatch<TArcs>(Network network, Func<int, TArcs> arcsOf)
    : BitParallelBatch(network)
    where TArcs : unmanaged
{
    private const int FirstCapacity = 2048;

    protected Site[] Sites { get; } =
    [.. Enumerable.Range(0, network.NodeCount).Select(node => new Site { Arcs = arcsOf(node) })];

    // The infections of this step and of the next, and the lanes that have one in the next.
    protected uint[] now = new uint[FirstCapacity];
    protected uint[] next = new uint[FirstCapacity];
    protected int nowCount;
    protected int nextCount;
    protected ulong alive;

    public sealed override ReadOnlySpan<uint> Infections => now.AsSpan(0, nowCount);

    public override int Launch(ReadOnlySpan<int> seedNodes, int runs)
    {
        var lanes = Math.Min(runs, Lanes);
        Reserve(lanes * seedNodes.Length);
        foreach (var node in seedNodes)
        {
            Sites[node].Infected = FirstLanes(lanes);
            for (uint lane = 0; lane < lanes; lane++)
            {
                next[nextCount++] = Infection.Of(node, lane);
            }
        }

        Sizes.AsSpan().Fill(seedNodes.Length);
        EndStep();
        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Drop(ulong lanes)
    {
        var kept = 0;
        fixed (Site* site = Sites)
        fixed (uint* infections = now)
        {
            for (int at = 0, count = nowCount; at < count; at++)
            {
                var infection = infections[at];
                site[Infection.Node(infection)].Infected &= ~lanes;
                infections[kept] = infection;
                kept += (int)Infection.OneIfIn(~lanes, infection);
            }
        }

        nowCount = kept;
    }

    /// <summary>Clears the bit of every current infection, and sets those of the first so many of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Recover(int stillInfected = 0)
    {
        fixed (Site* site = Sites)
        {
            foreach (var infection in Infections)
            {
                site[Infection.Node(infection)].Infected ^= Infection.Bit(infection);
            }

            foreach (var infection in next.AsSpan(0, stillInfected))
            {
                site[Infection.Node(infection)].Infected |= Infection.Bit(infection);
            }
        }
    }

    /// <summary>
    /// Lands the hits that stand at the end of the next step's list. It keeps, in place and without a branch, those
    /// whose target was not yet infected in their lane. If asked, it also lists the outcome of each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Infect(Site* site, uint* first, uint* end, uint* outcomes, bool listsOutcomes)
    {
        fixed (long* size = Sizes)
        {
            var kept = first;
            var lanes = alive;
            for (var hit = first; hit < end; hit++)
            {
                var infection = *hit;
                var before = site[Infection.Node(infection)].Infected;
                site[Infection.Node(infection)].Infected = before | Infection.Bit(infection);
                var fresh = Infection.OneIfIn(~before, infection);
                if (listsOutcomes)
                {
                    *outcomes++ = Martingales.Outcome(infection, fresh);
                }

                *kept = infection;
                kept += fresh;
                size[Infection.Lane(infection)] += (long)fresh;
                lanes |= fresh << (int)infection;
            }

            nextCount += (int)(kept - first);
            alive = lanes;
        }
    }

    /// <summary>Makes room for more infections in the next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Reserve(int more)
    {
        if (nextCount + more >= next.Length)
        {
            Array.Resize(ref next, nextCount + more + next.Length / 2);
        }
    }

    /// <summary>Makes the next step's infections the current ones, and returns the lanes that are alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ulong EndStep()
    {
        (now, next) = (next, now);
        nowCount = nextCount;
        nextCount = 0;
        return alive;
    }

    /// <summary>What a hit needs to know of a node, side by side so that one cache line serves.</summary>
    protected struct Site
    {
        public ulong Infected;
        public TArcs Arcs;
    }
}
