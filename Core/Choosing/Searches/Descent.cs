using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Spreaders.Core.Choosing.Judging;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Finds the nodes from which most infections descend, by following who infected whom.</summary>
/// <remarks>
/// A node's score is the product of two sums over outbreaks. One adds the descendants of all its infections, and is
/// high at the heart of a pocket that keeps reinfecting itself. The other takes only its infection with the most
/// descendants, and is high on a bridge. Neither knows that infection might have come another way, so the score
/// only suggests nodes for a trial.
/// </remarks>
internal sealed class Descent(int nodeCount, CancellationToken cancellation)
{
    /// <summary>A longer outbreak is cut short, which bounds the memory of its log.</summary>
    private const int MostInfections = 1 << 20;

    /// <summary>Sorting a node takes about as long as simulating this many infections.</summary>
    private const int WorkPerNode = 2;

    private readonly InfectionLog log = new(nodeCount);
    private readonly Sums[] sums = new Sums[nodeCount];
    private readonly List<int> infected = [];
    private readonly List<int> descendants = [];

    /// <summary>The work beside that of the outbreaks.</summary>
    public long Work { get; private set; }

    /// <summary>The nodes that were infected in lane 0 of some new outbreaks, the highest score first.</summary>
    public List<int> Ancestors(CoupledOutbreaks outbreaks, long work)
    {
        outbreaks.Log = log;
        for (var end = outbreaks.Work + work; outbreaks.Work <= end;)
        {
            outbreaks.Start();
            do
            {
                cancellation.ThrowIfCancellationRequested();
            } while (outbreaks.Advance() && log.Infections.Length < MostInfections);

            Add(log.Infections);
        }

        outbreaks.Log = null;
        List<int> ranked = [.. infected.OrderByDescending(node => sums[node].OfAll * sums[node].OfLargest)];
        Work += WorkPerNode * infected.Count;
        infected.ForEach(node => sums[node] = default);
        infected.Clear();
        return ranked;
    }

    // An infection comes after its cause in the log, so going backwards finds its descendants complete.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<LoggedInfection> infections)
    {
        CollectionsMarshal.SetCount(descendants, infections.Length);
        var counts = CollectionsMarshal.AsSpan(descendants);
        counts.Fill(1);
        for (var at = infections.Length - 1; at >= 0; at--)
        {
            var (node, cause, _) = infections[at];
            if (cause != InfectionLog.NoCause)
            {
                counts[cause] += counts[at];
            }

            ref var sum = ref sums[node];
            if (sum.OfAll == 0)
            {
                infected.Add(node);
            }

            sum.OfAll += counts[at];
            sum.LargestInOutbreak = Math.Max(sum.LargestInOutbreak, counts[at]);
        }

        foreach (var infection in infections)
        {
            ref var sum = ref sums[infection.Node];
            sum.OfLargest += sum.LargestInOutbreak;
            sum.LargestInOutbreak = 0;
        }
    }

    private struct Sums
    {
        public double OfAll;
        public double OfLargest;
        public int LargestInOutbreak;
    }
}
