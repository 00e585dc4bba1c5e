using Spreaders.Core.Networks;

namespace Spreaders.Core.Choosing.Searches;

/// <summary>Grows and shrinks a set of immune nodes greedily, by some estimate of what each node is worth.</summary>
/// <remarks>
/// Protecting is not submodular: a pocket of infection may survive the loss of any one node, and die with the loss of
/// three. Growing a set beyond its size and then putting the least harmful nodes back finds such groups, where single
/// swaps do not (oscillating search, Somol and Pudil 2000).
/// </remarks>
internal abstract class Oscillation(ChoiceProblem problem)
{
    /// <summary>All that this has done so far, in the units of <see cref="ChoiceProblem.Budget"/>.</summary>
    public abstract long Work { get; }

    protected ChoiceProblem Problem => problem;

    /// <summary>Each step moves one in so many of the nodes that have yet to move, and at least one.</summary>
    protected abstract int Slowness { get; }

    private Network Network => problem.Network;

    /// <summary>Adds nodes until the set has a size, or all candidates.</summary>
    public void Grow(List<int> set, int size)
    {
        size = Math.Min(size, problem.Candidates.Length);
        while (set.Count < size)
        {
            var count = Math.Max(1, (size - set.Count) / Slowness);
            set.AddRange(Apart(BestToAdd(set, count), count));
        }
    }

    /// <summary>Takes nodes out until the set has a size. Returns them in the order in which they left.</summary>
    public List<int> Shrink(List<int> set, int size)
    {
        var gone = new List<int>();
        Forget();
        while (set.Count > size)
        {
            var count = Math.Max(1, (set.Count - size) / Slowness);
            var leaving = Apart(LeastMissed(set, count), count);
            set.RemoveAll(leaving.ToHashSet().Contains);
            gone.AddRange(leaving);
        }

        return gone;
    }

    /// <summary>Whether one set leaves fewer infections than another, by this estimate.</summary>
    public abstract bool IsBetter(IReadOnlyList<int> set, IReadOnlyList<int> than);

    /// <summary>Candidates outside the set, the most useful first. There is at least one, and about so many.</summary>
    protected abstract IEnumerable<int> BestToAdd(List<int> set, int count);

    /// <summary>Nodes of the set, the least useful first.</summary>
    protected abstract IEnumerable<int> LeastMissed(List<int> set, int count);

    /// <summary>Called when the set may have grown, so that what was known of its nodes no longer holds.</summary>
    protected virtual void Forget() { }

    // Each node was valued as if it alone moved, which is far off for neighbours. So only one of those moves in a step.
    private List<int> Apart(IEnumerable<int> ranked, int count)
    {
        var moving = new List<int>();
        var isMoving = new HashSet<int>();
        var besideMoving = new HashSet<int>();
        foreach (var node in ranked.Take(count))
        {
            var neighbours = Network.Neighbours(node).ToArray();
            if (!besideMoving.Contains(node) && !neighbours.Any(isMoving.Contains))
            {
                moving.Add(node);
                isMoving.Add(node);
                besideMoving.UnionWith(neighbours);
            }
        }

        return moving;
    }
}
