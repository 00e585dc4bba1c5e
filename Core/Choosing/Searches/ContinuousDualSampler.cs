using System.Runtime.CompilerServices;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>The dual in continuous time, one event after another.</summary>
/// <remarks>
/// An infected node has one pending event, at the rate 1 + Σ p·w. A uniform place on a line of that length says what
/// it is: a hit along the arc that lies there or, in the last unit, recovery.
/// </remarks>
internal sealed class ContinuousDualSampler(ChoiceProblem problem, SplitMix random) : DualSampler(problem, random)
{
    /// <summary>Keeping the events in order makes each take about as long as this many in steps.</summary>
    private const int CostOfEvent = 6;

    private readonly PriorityQueue<int, double> pending = new();

    /// <summary>Where each infected node stands in their list.</summary>
    private readonly int[] placeOf = new int[problem.Network.NodeCount];

    protected override void Start(int root)
    {
        pending.Clear();
        Infect(root, time: 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AdvanceTo(double time)
    {
        while (pending.TryPeek(out var node, out var now) && now <= time)
        {
            Events += CostOfEvent;
            var line = Hazards.Lines[node];
            var place = NextFraction() * (line.Length + 1);
            if (place >= line.Length)
            {
                Recover(pending.Dequeue());
                continue;
            }

            pending.DequeueEnqueue(node, now + Wait(node));
            var source = Hazards.TargetAt(line, place);
            if (!IsInfected[source])
            {
                Infect(source, now);
            }
        }
    }

    private double Wait(int node) => Waits.Next() / (Hazards.Lines[node].Length + 1);

    private void Infect(int node, double time)
    {
        IsInfected[node] = true;
        placeOf[node] = Infected.Count;
        Infected.Add(node);
        pending.Enqueue(node, time + Wait(node));
    }

    // The last node of the list moves into the place that is freed.
    private void Recover(int node)
    {
        var last = Infected[^1];
        Infected[placeOf[node]] = last;
        placeOf[last] = placeOf[node];
        Infected.RemoveAt(Infected.Count - 1);
        IsInfected[node] = false;
    }
}
