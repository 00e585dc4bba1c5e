using System.Numerics;
using System.Runtime.CompilerServices;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>A set of nodes that grows and changes so as to earn the most from a collection of samples.</summary>
/// <remarks>
/// A node's gain can only fall as the set grows. So greedy earns at least 1 − 1/e of what the best set does
/// if no benefit is negative, and need only look again at the node whose last known gain is the highest. Each sample
/// knows the best two benefits that the set has in it, which gives the worth of all swaps of one node in one pass
/// over that node's samples.
/// </remarks>
internal sealed class Coverage(SampleCollection samples, CancellationToken cancellation)
{
    /// <summary>A swap must gain this share of what it gives up, so that rounding cannot make swaps go round.</summary>
    private const double LeastImprovement = 1e-6;

    private const int Nobody = -1;

    private readonly List<int> set = [];
    private readonly int[] placeOf = new int[samples.NodeCount];
    private Lead[] leads = [];

    // A node's samples are the range of the occurrences from its start to the next node's.
    private readonly int[] starts = new int[samples.NodeCount + 1];
    private (int Sample, float Benefit)[] occurrences = [];

    /// <summary>What the set would lose without the node in each of its places.</summary>
    private readonly List<double> losses = [];

    /// <summary>How much of each loss the node under trial would make up for, and where that is not 0.</summary>
    private readonly List<double> reliefs = [];
    private readonly List<int> relieved = [];

    public IReadOnlyList<int> Set => set;

    /// <summary>The entries and nodes that have been looked at.</summary>
    public long Visits { get; private set; }

    /// <summary>Empties the set, and takes in the samples. Call it again whenever they change.</summary>
    public void Restart()
    {
        set.Clear();
        losses.Clear();
        reliefs.Clear();
        Array.Fill(placeOf, Nobody);
        leads = Cleared(leads, samples.Count);
        occurrences = Cleared(occurrences, samples.Entries);
        ListOccurrences();
    }

    /// <summary>Adds a node of the pool that is not in the set.</summary>
    public void Add(int node)
    {
        set.Add(node);
        losses.Add(0);
        reliefs.Add(0);
        Enter(node, set.Count - 1);
    }

    /// <summary>Adds the node that gains the most, until the set has so many. Ties go by the pool's order.</summary>
    public void Grow(int count)
    {
        var pool = samples.Pool;
        var outside = Enumerable.Range(0, pool.Length).Where(rank => placeOf[pool[rank]] == Nobody);
        var queue = new PriorityQueue<int, (double, int)>(outside.Select(rank => (rank, (-Gain(pool[rank]), rank))));
        while (set.Count < count)
        {
            cancellation.ThrowIfCancellationRequested();
            var rank = queue.Dequeue();
            var priority = (-Gain(pool[rank]), rank);
            if (queue.TryPeek(out _, out var next) && next.CompareTo(priority) < 0)
            {
                queue.Enqueue(rank, priority);
            }
            else
            {
                Add(pool[rank]);
            }
        }
    }

    /// <summary>Gives each other node of the pool a chance to take a place in the set. False if none did.</summary>
    public bool Swap()
    {
        var hasSwapped = false;
        var weakest = Weakest();
        foreach (var node in samples.Pool.Where(node => placeOf[node] == Nobody))
        {
            cancellation.ThrowIfCancellationRequested();
            var (place, change) = BestSwap(node, weakest);
            if (change > LeastImprovement * Math.Max(1, losses[place]))
            {
                Leave(set[place]);
                Enter(node, place);
                weakest = Weakest();
                hasSwapped = true;
            }
        }

        return hasSwapped;
    }

    /// <summary>The set, and then the rest of the pool, starting with the nodes that come nearest to a place.</summary>
    public IEnumerable<int> ByPromise()
    {
        var weakest = Weakest();
        var outside = samples.Pool.Where(node => placeOf[node] == Nobody);
        return set.Concat(outside.OrderByDescending(node => BestSwap(node, weakest).Change));
    }

    // Large tables are used again, since the garbage collector would let several pile up.
    private static T[] Cleared<T>(T[] table, int length)
    {
        Array.Clear(table, 0, Math.Min(length, table.Length));
        return length <= table.Length ? table : new T[BitOperations.RoundUpToPowerOf2((uint)length)];
    }

    // A counting sort, which fills each node's range from its end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListOccurrences()
    {
        Array.Clear(starts);
        for (var sample = 0; sample < samples.Count; sample++)
        {
            foreach (var entry in samples[sample])
            {
                starts[entry.Node]++;
            }
        }

        for (var node = 1; node < starts.Length; node++)
        {
            starts[node] += starts[node - 1];
        }

        for (var sample = samples.Count - 1; sample >= 0; sample--)
        {
            foreach (var (node, benefit) in samples[sample])
            {
                occurrences[--starts[node]] = (sample, benefit);
            }
        }

        Visits += 2L * samples.Entries + samples.NodeCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<(int Sample, float Benefit)> Visit(int node)
    {
        Visits += 1 + starts[node + 1] - starts[node];
        return occurrences.AsSpan(starts[node]..starts[node + 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Gain(int node)
    {
        var gain = samples.Alone(node);
        foreach (var (sample, benefit) in Visit(node))
        {
            gain += float.MaxNative(0, benefit - leads[sample].Best);
        }

        return gain;
    }

    /// <summary>The place whose node would be missed the least.</summary>
    private int Weakest()
    {
        var weakest = 0;
        for (var place = 1; place < losses.Count; place++)
        {
            weakest = losses[place] < losses[weakest] ? place : weakest;
        }

        Visits += losses.Count;
        return weakest;
    }

    /// <summary>The best place for a node to take, and how much more the set would then earn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Place, double Change) BestSwap(int node, int weakest)
    {
        var gain = samples.Alone(node);
        foreach (var (sample, benefit) in Visit(node))
        {
            var lead = leads[sample];
            gain += float.MaxNative(0, benefit - lead.Best);
            var relief = float.MinNative(benefit, lead.Best) - lead.Second;
            if (relief > 0)
            {
                if (reliefs[lead.Place] == 0)
                {
                    relieved.Add(lead.Place);
                }

                reliefs[lead.Place] += relief;
            }
        }

        var best = (Place: weakest, Change: gain - losses[weakest]);
        foreach (var place in relieved)
        {
            var change = gain - losses[place] + reliefs[place];
            best = change > best.Change ? (place, change) : best;
            reliefs[place] = 0;
        }

        relieved.Clear();
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enter(int node, int place)
    {
        set[place] = node;
        placeOf[node] = place;
        losses[place] = samples.Alone(node);
        foreach (var (sample, benefit) in Visit(node))
        {
            SetLead(sample, leads[sample].With(place, benefit));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(int node)
    {
        placeOf[node] = Nobody;
        foreach (var (sample, _) in Visit(node))
        {
            var lead = default(Lead);
            foreach (var (other, benefit) in samples[sample])
            {
                lead = placeOf[other] == Nobody ? lead : lead.With(placeOf[other], benefit);
            }

            SetLead(sample, lead);
            Visits += samples[sample].Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetLead(int sample, Lead lead)
    {
        losses[leads[sample].Place] -= leads[sample].Margin;
        losses[lead.Place] += lead.Margin;
        leads[sample] = lead;
    }

    /// <summary>The set's best two benefits in a sample, and the place of the best. All are 0 if it has none.</summary>
    private readonly record struct Lead(float Best, float Second, int Place)
    {
        public float Margin => Best - Second;

        public Lead With(int place, float benefit) =>
            benefit > Best ? new Lead(benefit, Best, place) : this with { Second = float.MaxNative(Second, benefit) };
    }
}
