using System.Runtime.CompilerServices;
using Spreaders.Core.Randomness;
using Spreaders.Core.Sir;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Coupled SIR outbreaks with no clock: each lane infects all that it can reach along live edges.</summary>
/// <remarks>
/// A node draws its live edges when it is first infected, and keeps them for any lane that reaches it later by a
/// longer way. So protecting a node changes only the part of the outbreak that had to pass through it.
/// </remarks>
internal sealed class LiveEdgeOutbreaks(ChoiceProblem problem) : CoupledOutbreaks(problem)
{
    private const int NodesPerAdvance = 64;

    /// <summary>Going node by node makes an event take about as long as this many in steps.</summary>
    private const int CostOfEvent = 3;

    private readonly LiveEdgeSample sample = new(problem.Setup);

    /// <summary>The nodes with lanes to pass on, which are their <see cref="CoupledOutbreaks.Site.Hit"/>.</summary>
    private readonly Queue<int> waiting = new();
    private readonly List<int> infected = [];

    // The targets of an infected node's live edges are a range of this list.
    private readonly List<int> targets = [];
    private readonly (int Start, int End)[] rangeOf = new (int, int)[problem.Network.NodeCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Advance()
    {
        for (var done = 0; done < NodesPerAdvance && waiting.TryDequeue(out var node); done++)
        {
            var lanes = Sites[node].Hit & Followed;
            Sites[node].Hit = 0;
            var (start, end) = rangeOf[node];
            for (var edge = start; edge < end; edge++)
            {
                Pass(node, targets[edge], lanes);
            }

            Events += CostOfEvent * (1 + end - start);
        }

        return waiting.Count > 0;
    }

    protected override void Restart(SplitMix stream) => sample.Restart(stream);

    protected override void Clear()
    {
        foreach (var node in infected)
        {
            Sites[node].Infected = 0;
            Sites[node].Hit = 0;
        }

        infected.Clear();
        targets.Clear();
        waiting.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Infect(int node, ulong lanes)
    {
        ref var site = ref Sites[node];
        if (site.Infected == 0)
        {
            DrawLiveEdges(node);
        }

        if (site.Hit == 0)
        {
            waiting.Enqueue(node);
        }

        site.Infected |= lanes;
        site.Hit |= lanes;
        Infections.Increment(lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DrawLiveEdges(int node)
    {
        var start = targets.Count;
        foreach (var (_, target) in sample.Of(node))
        {
            targets.Add(target);
        }

        rangeOf[node] = (start, targets.Count);
        infected.Add(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pass(int source, int target, ulong lanes)
    {
        lanes &= ~(Sites[target].Infected | Sites[target].Immune);
        if (lanes != 0)
        {
            Infect(target, lanes);
        }

        if (Log is { } log && HasLoggedLane(lanes))
        {
            log.Hit(source, target);
            log.Infect(target);
        }
    }
}
