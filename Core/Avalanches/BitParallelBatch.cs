using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Avalanches;

/// <summary>
/// Up to 64 independent avalanches from one seed, advanced in lock-step, each in its own lane: one bit of every
/// node's mask. Most avalanches have a handful of infected nodes, and together they fill loops that do not branch.
/// </summary>
/// <remarks>
/// An infection is node · 64 + lane. Only the bits of current infections are set, so nothing is cleared per avalanche.
/// </remarks>
internal abstract class BitParallelBatch(Network network)
{
    public const int MostLanes = 64;

    /// <summary>Large networks get fewer lanes, which keeps a list of infections within 2^25 entries.</summary>
    public int Lanes { get; } = Math.Clamp((1 << 25) / network.NodeCount, 1, MostLanes);

    /// <summary>If set, it is told of every hit.</summary>
    public Martingales? Martingales { get; set; }

    /// <summary>Infections so far in each lane, the seed's included.</summary>
    public long[] Sizes { get; } = new long[MostLanes];

    /// <summary>For each lane, a count that grows in every step by the number infected after it.</summary>
    public abstract ReadOnlySpan<long> Presence { get; }

    /// <summary>The current infections.</summary>
    public abstract ReadOnlySpan<uint> Infections { get; }

    public abstract void Begin(int seed, int runs, ref SplitMix random);

    /// <summary>
    /// Opens lanes for the next runs that outlast their first step, and passes over the others. Returns the number of
    /// lanes, which is 0 when no run is left.
    /// </summary>
    public abstract int Launch();

    /// <summary>Takes one step in the given lanes, and returns those that are still alive.</summary>
    public abstract ulong Step(ulong lanes, ref SplitMix random);

    /// <summary>Ends the avalanches in the given lanes.</summary>
    public abstract void Drop(ulong lanes);
}
