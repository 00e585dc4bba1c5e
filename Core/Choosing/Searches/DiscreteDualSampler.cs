using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>The dual in steps. In each, the infected hit, then some recover, and then the hit fall ill.</summary>
/// <remarks>
/// A process that loses hits on infected nodes has no dual, so this one always has back-to-back infection. It does
/// allow for the loss that depends most on the set: in the outbreak's first step, which is the dual's latest, a seed
/// node cannot infect another. So a node's arcs to sentinels earn nothing, and a node that stands in the sentinels'
/// only way to the root pays for blocking it.
/// </remarks>
internal sealed class DiscreteDualSampler(ChoiceProblem problem, SplitMix random) : DualSampler(problem, random)
{
    private const int NoWay = -1;
    private const int CannotBeBlocked = -2;

    private readonly bool losesHits = !problem.Epidemic.BackToBack;
    private readonly double recovery = problem.Epidemic.Recovery;
    private readonly List<int> hit = [];
    private readonly List<int> hitThroughSentinel = [];
    private int steps;

    /// <summary>So many of the infected, at the start of their list, would infect the root as seed nodes.</summary>
    private int unblocked;

    /// <summary>The one node that sentinels infect first on their way to the root, if there is just one.</summary>
    private int way;

    protected override void Start(int root)
    {
        steps = 0;
        unblocked = 1;
        way = NoWay;
        Infect([root]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AdvanceTo(double time)
    {
        for (; steps + 1 <= time && Infected.Count > 0; steps++)
        {
            Transmit();
            Events += Infected.Count + hit.Count + hitThroughSentinel.Count;
            Recover();
            Infect(CollectionsMarshal.AsSpan(hit));
            unblocked = Infected.Count;
            Infect(CollectionsMarshal.AsSpan(hitThroughSentinel));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int TakeSnapshot(SampleCollection samples, float benefit)
    {
        var seeds = CollectionsMarshal.AsSpan(Infected)[..unblocked];
        if (losesHits && way >= 0 && !seeds.Contains(way))
        {
            samples.Add(way, -benefit);
            samples.Close();
        }

        return AddUnlessMet(seeds, samples, benefit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Infect(ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            if (!IsInfected[node])
            {
                IsInfected[node] = true;
                Infected.Add(node);
            }
        }
    }

    // One Poisson process runs along the hazard lines of all infected nodes, laid end to end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transmit()
    {
        hit.Clear();
        hitThroughSentinel.Clear();
        way = NoWay;
        var place = Waits.Next();
        foreach (var node in CollectionsMarshal.AsSpan(Infected))
        {
            var line = Hazards.Lines[node];
            var isBlocked = losesHits && IsSentinel[node];
            while (place < line.Length)
            {
                var arc = Hazards.Arcs[Hazards.ArcAt(line, place)];
                (isBlocked ? hitThroughSentinel : hit).Add(arc.Target);
                if (IsSentinel[arc.Target] && !isBlocked)
                {
                    way = way == NoWay || way == node ? node : CannotBeBlocked;
                }

                place = arc.End + Waits.Next();
            }

            place -= line.Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Recover()
    {
        var infected = CollectionsMarshal.AsSpan(Infected);
        var stillInfected = 0;
        foreach (var node in infected)
        {
            var stays = recovery < 1 && NextFraction() >= recovery;
            way = stays && IsSentinel[node] ? CannotBeBlocked : way;
            IsInfected[node] = stays;
            infected[stillInfected] = node;
            stillInfected += stays ? 1 : 0;
        }

        CollectionsMarshal.SetCount(Infected, stillInfected);
    }
}
