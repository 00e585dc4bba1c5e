namespace Spreaders.Core.Choosing.Rules;

/// <summary>A rule's own score of a node, and the degree that it falls back on where that ties.</summary>
internal readonly record struct Score(double Own, (double Degree, double TieBreak) Fallback);

/// <summary>Hands out nodes by a score that may fall as nodes are taken, but never rises.</summary>
/// <remarks>
/// An old score is then an upper bound, so only the node at the top of the heap has to be scored again. Ties go to the
/// lower node.
/// </remarks>
internal sealed class BestFirst(IEnumerable<int> nodes, Func<int, Score> scoreOf)
{
    private readonly PriorityQueue<int, Place> heap = new(nodes.Select(node => (node, new Place(node, scoreOf(node)))));

    /// <summary>Takes so many nodes, and reports each before the next is chosen.</summary>
    public int[] Take(int count, Action<int> taken, CancellationToken cancellation)
    {
        var chosen = new int[count];
        for (var order = 0; order < count; order++)
        {
            cancellation.ThrowIfCancellationRequested();
            chosen[order] = TakeBest();
            taken(chosen[order]);
        }

        return chosen;
    }

    private int TakeBest()
    {
        var node = heap.Dequeue();
        while (true)
        {
            var best = heap.EnqueueDequeue(node, new Place(node, scoreOf(node)));
            if (best == node)
            {
                return node;
            }

            node = best;
        }
    }

    /// <summary>The best place is the least, as the heap wants it.</summary>
    private readonly struct Place(int node, Score score) : IComparable<Place>
    {
        private readonly (double, double, double, int) key =
            (-score.Own, -score.Fallback.Degree, -score.Fallback.TieBreak, node);

        public int CompareTo(Place other) => key.CompareTo(other.key);
    }
}
