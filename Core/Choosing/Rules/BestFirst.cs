namespace Spreaders.Core.Choosing.Rules;

/// <summary>Hands out nodes by a score that may fall as nodes are taken, but never rises.</summary>
/// <remarks>
/// An old score is then an upper bound, so only the node at the top of the heap has to be scored again. Ties go to the
/// second score, and then to the lower node.
/// </remarks>
internal sealed class BestFirst(IEnumerable<int> nodes, Func<int, (double Score, double Second)> scoreOf)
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
    private readonly struct Place(int node, (double Score, double Second) scores) : IComparable<Place>
    {
        private readonly (double, double, int) key = (-scores.Score, -scores.Second, node);

        public int CompareTo(Place other) => key.CompareTo(other.key);
    }
}
