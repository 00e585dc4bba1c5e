using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Follows infection backwards from a root, to the seed nodes that would have infected it.</summary>
/// <remarks>Every node is the root in turn, which has less noise than drawing each root afresh.</remarks>
internal abstract class ReverseSampler : Sampler
{
    /// <summary>An infection takes about two events: its own, and the hit that caused it.</summary>
    private const int EventsPerUnitOfWork = 2;

    private static readonly LruCache<bool, Network> Reversals = new(kept: 1);

    private readonly int[] roots;
    private int nextRoot;

    protected ReverseSampler(ChoiceProblem problem, SplitMix random)
    {
        var network = problem.Network;
        var reversed = network.IsDirected ? Reversals.Get(network, true, () => Reverse(network)) : network;
        Hazards = HazardLines.Of(problem.Setup with { Network = reversed });
        IsSentinel = new bool[network.NodeCount];
        Waits.Restart(ref random);

        // Shuffled, so that a part of a turn is a fair sample too.
        roots = new int[network.NodeCount];
        for (var node = 0; node < roots.Length; node++)
        {
            var place = random.Below(node + 1);
            roots[node] = roots[place];
            roots[place] = node;
        }
    }

    public override long Work => Events / EventsPerUnitOfWork;

    protected long Events { get; set; }

    /// <summary>Each node's line holds the arcs that lead to it, with their sources as targets.</summary>
    protected HazardLines Hazards { get; }

    protected Exponentials Waits { get; } = new();

    protected bool[] IsSentinel { get; }

    public override void Use(int[] sentinels)
    {
        Array.Clear(IsSentinel);
        foreach (var node in sentinels)
        {
            IsSentinel[node] = true;
        }
    }

    protected int NextRoot()
    {
        nextRoot = nextRoot + 1 < roots.Length ? nextRoot + 1 : 0;
        return roots[nextRoot];
    }

    private static Network Reverse(Network network)
    {
        var (offsets, sources, weights) = new Adjacency(network.Offsets, network.Targets, network.Weights).Transposed();
        return new Network(offsets, sources, network.Labels, weights, isDirected: true);
    }
}
