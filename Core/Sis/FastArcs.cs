using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Sis;

/// <summary>
/// The arcs above <see cref="FastRate"/>. Each has a clock of its own, which runs only while the arc leads from an
/// infected node to a susceptible one, so even a rate of 10⁹ costs one event for each infection.
/// </summary>
internal sealed class FastArcs
{
    /// <summary>A faster arc is left off its hazard line, where most events would be wasted on lost hits.</summary>
    public const double FastRate = 16;

    private const double Stopped = -1;

    private readonly (int From, int To, double Rate)[] arcs;
    private readonly ILookup<int, int> touching;
    private readonly double[] due;
    private readonly PriorityQueue<int, (double Time, int Arc)> clocks = new();

    private FastArcs((int, int, double)[] fast)
    {
        arcs = fast;
        due = new double[fast.Length];
        touching = arcs.SelectMany((arc, index) => new[] { (Node: arc.From, index), (Node: arc.To, index) })
            .ToLookup(end => end.Node, end => end.index);
    }

    /// <summary>Null if no arc is fast.</summary>
    public static FastArcs? Of(Setup setup)
    {
        var network = setup.Network;
        var p = setup.Epidemic.P;
        return p * network.MostWeight <= FastRate
            ? null
            : new FastArcs([
                .. from node in Enumerable.Range(0, network.NodeCount)
                from arc in Enumerable.Range(network.Offsets[node], network.Degree(node))
                let rate = p * (network.Weights?[arc] ?? 1)
                where rate > FastRate
                select (node, network.Targets[arc], rate),
            ]);
    }

    public void Clear() => clocks.Clear();

    /// <summary>Starts the clocks that a node's infection or recovery sets going, and stops the others.</summary>
    public void Changed(int node, double time, Func<int, bool> isInfected, Exponentials gaps)
    {
        foreach (var index in touching[node])
        {
            var (from, to, rate) = arcs[index];
            var runs = isInfected(from) && !isInfected(to);
            due[index] = runs ? time + gaps.Next() / rate : Stopped;
            if (runs)
            {
                clocks.Enqueue(index, (due[index], index));
            }
        }
    }

    /// <summary>Takes the next hit, if it comes no later than a given time.</summary>
    public (int Target, double Time)? TakeUntil(double time)
    {
        while (clocks.TryPeek(out var index, out var clock) && clock.Time <= time)
        {
            clocks.Dequeue();

            // A clock that was stopped or restarted stays in the queue, with a time that is no longer its own.
            if (due[index] == clock.Time)
            {
                return (arcs[index].To, clock.Time);
            }
        }

        return null;
    }
}
