using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>The dual in steps. In each, the infected hit, then some recover, and then the hit fall ill.</summary>
/// <remarks>Infection is always back to back here, since a process that loses hits on the infected has no dual.</remarks>
internal sealed class DiscreteDualSampler(ChoiceProblem problem, SplitMix random) : DualSampler(problem, random)
{
    private readonly double recovery = problem.Epidemic.Recovery;
    private readonly List<int> hit = [];
    private int steps;

    protected override void Start(int root)
    {
        steps = 0;
        Infect(root);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AdvanceTo(double time)
    {
        for (; steps + 1 <= time && Infected.Count > 0; steps++)
        {
            Transmit();
            Events += Infected.Count + hit.Count;
            Recover();
            foreach (var node in CollectionsMarshal.AsSpan(hit))
            {
                Infect(node);
            }

            hit.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Infect(int node)
    {
        if (!IsInfected[node])
        {
            IsInfected[node] = true;
            Infected.Add(node);
        }
    }

    // One Poisson process runs along the hazard lines of all infected nodes, laid end to end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transmit()
    {
        var place = Waits.Next();
        foreach (var node in CollectionsMarshal.AsSpan(Infected))
        {
            var line = Hazards.Lines[node];
            while (place < line.Length)
            {
                var arc = Hazards.Arcs[ArcAt(line, place)];
                hit.Add(arc.Target);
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
            IsInfected[node] = stays;
            infected[stillInfected] = node;
            stillInfected += stays ? 1 : 0;
        }

        CollectionsMarshal.SetCount(Infected, stillInfected);
    }
}
