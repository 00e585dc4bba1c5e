namespace Spreaders.Core.Networks;

/// <summary>Collects labelled nodes and edges in any order, and builds the one network that they describe.</summary>
internal sealed class NetworkBuilder
{
    private const int LargestBlock = 1 << 20;

    // Pairs of handles. Blocks are never copied to grow, so an edge costs 8 bytes until the network is built.
    private List<int[]> blocks = [];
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

    /// <summary>The handles of many labels, faster than one at a time.</summary>
    public void Nodes(ReadOnlySpan<long> labels, Span<int> handles) => table.Handles(labels, handles);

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

        table =
            renamed.Count == NodeCount && labels.Length == NodeCount
                ? renamed
                : throw new ArgumentException("Each node needs one label of its own.", nameof(labels));
    }

    /// <summary>Builds the network, and leaves the builder empty.</summary>
    public Network Build()
    {
        if (NodeCount > Network.MaxNodes || AddedEdges > Network.MaxEdges)
        {
            throw new InvalidInputException(
                $"The network has {NodeCount:N0} nodes and {AddedEdges:N0} edges; "
                    + $"the limits are {Network.MaxNodes:N0} and {Network.MaxEdges:N0}."
            );
        }

        var (labels, places) = table.Sort();
        var pairs = blocks.Select(full => new ArraySegment<int>(full, 0, full == block ? used : full.Length)).ToArray();
        (blocks, block, used, table, AddedEdges) = ([], [], 0, new(), 0);
        var (offsets, targets) = ArcSort.Rows(pairs, places);
        return new Network(offsets, targets, labels);
    }
}
