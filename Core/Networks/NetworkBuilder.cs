namespace Spreaders.Core.Networks;

/// <summary>Collects labelled nodes and edges in any order, and builds the one network that they describe.</summary>
internal sealed class NetworkBuilder
{
    private const int LargestBlock = 1 << 20;

    // Pairs of handles. Blocks are never copied to grow, so an edge costs 8 bytes until the network is built.
    private readonly List<int[]> blocks = [];
    private int[] block = [];
    private int used;
    private LabelTable table = new();

    public int NodeCount => table.Count;

    /// <summary>The edges added so far, with repeats and without self-loops.</summary>
    public int AddedEdges { get; private set; }

    /// <summary>A handle for <see cref="AddEdge"/>, counted from 0. The node is added if it is new.</summary>
    public int Node(long label) => table.Handle(label);

    /// <inheritdoc cref="Node(long)"/>
    public int Node(string label) => table.Handle(label ?? throw new ArgumentNullException(nameof(label)));

    /// <inheritdoc cref="Node(long)"/>
    public int Node(ReadOnlySpan<char> label) => table.Handle(label);

    public void AddEdge(int from, int to)
    {
        if (from == to)
        {
            return;
        }

        if (used == block.Length)
        {
            blocks.Add(block = new int[Math.Clamp(2 * block.Length, 64, LargestBlock)]);
            used = 0;
        }

        block[used++] = from;
        block[used++] = to;
        AddedEdges++;
    }

    /// <summary>The label of each handle.</summary>
    public string[] Labels()
    {
        var (labels, places) = table.Sort();
        return Array.ConvertAll(places, place => labels[place]);
    }

    /// <summary>Gives each handle a new label. No two may be the same.</summary>
    public void Relabel(string[] labels)
    {
        var renamed = new LabelTable();
        foreach (var label in labels)
        {
            renamed.Handle(label);
        }

        table = renamed.Count == NodeCount && labels.Length == NodeCount
            ? renamed
            : throw new ArgumentException("Each node needs one label of its own.", nameof(labels));
    }

    public Network Build()
    {
        if (NodeCount > Network.MaxNodes || AddedEdges > Network.MaxEdges)
        {
            throw new InvalidInputException(
                $"The network has {NodeCount:N0} nodes and {AddedEdges:N0} edges; " +
                $"the limits are {Network.MaxNodes:N0} and {Network.MaxEdges:N0}.");
        }

        var (labels, places) = table.Sort();
        var offsets = new int[NodeCount + 1];
        var targets = GC.AllocateUninitializedArray<int>(2 * AddedEdges);
        FillRows(places, offsets, targets);
        Array.Resize(ref targets, SortAndMergeRows(offsets, targets));
        return new Network(offsets, targets, labels);
    }

    private ReadOnlySpan<int> Filled(int[] pairs) => pairs == block ? pairs.AsSpan(0, used) : pairs;

    /// <summary>A counting sort of the arcs by the node that they leave.</summary>
    private void FillRows(int[] places, int[] offsets, int[] targets)
    {
        // Degrees by handle first, then each handle's next free slot.
        var cursors = new int[places.Length];
        foreach (var pairs in blocks)
        {
            foreach (var handle in Filled(pairs))
            {
                cursors[handle]++;
            }
        }

        for (var handle = 0; handle < places.Length; handle++)
        {
            offsets[places[handle] + 1] = cursors[handle];
        }

        for (var node = 0; node < places.Length; node++)
        {
            offsets[node + 1] += offsets[node];
        }

        for (var handle = 0; handle < places.Length; handle++)
        {
            cursors[handle] = offsets[places[handle]];
        }

        foreach (var pairs in blocks)
        {
            var ends = Filled(pairs);
            for (var at = 0; at < ends.Length; at++)
            {
                targets[cursors[ends[at]]++] = places[ends[at ^ 1]];
            }
        }
    }

    /// <summary>Closes the gaps that repeats leave, and returns the number of arcs kept.</summary>
    private static int SortAndMergeRows(int[] offsets, int[] targets)
    {
        var (kept, start) = (0, 0);
        for (var node = 1; node < offsets.Length; node++)
        {
            var row = targets.AsSpan(start..offsets[node]);
            row.Sort();
            var previous = -1;
            foreach (var target in row)
            {
                if (target != previous)
                {
                    targets[kept++] = previous = target;
                }
            }

            start = offsets[node];
            offsets[node] = kept;
        }

        return kept;
    }
}
