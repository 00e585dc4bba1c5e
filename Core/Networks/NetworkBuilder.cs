namespace Spreaders.Core.Networks;

/// <summary>Collects labelled nodes and edges in any order, and builds the one network that they describe.</summary>
/// <param name="weighted">Whether edges keep their weights. Those of repeats add up.</param>
/// <param name="directed">The first value of <see cref="IsDirected"/>.</param>
internal sealed class NetworkBuilder(bool weighted = false, bool directed = false)
{
    // Blocks double in size, so that a small network takes little memory and a large one wastes at most 4 MB.
    private const int SmallestBlock = 64;
    private const int LargestBlock = 1 << 20;

    // Pairs of handles. Blocks are never copied to grow, so an edge costs 8 bytes until the network is built.
    private List<int[]> blocks = [];
    private int[] block = [];
    private List<double[]> weightBlocks = [];
    private int used;

    public LabelTable Table { get; private set; } = new();

    /// <summary>Whether an edge leads only from its first node to its second. It may be set until the build.</summary>
    public bool IsDirected { get; set; } = directed;

    public int NodeCount => Table.Count;

    /// <summary>Whether <see cref="Build"/> found every pair listed both ways, and so counted each once.</summary>
    public bool CountedMirrorsOnce { get; private set; }

    /// <summary>The edges added so far, with repeats and without self-loops.</summary>
    public int AddedEdges { get; private set; }

    /// <summary>A handle for <see cref="AddEdge"/>, counted from 0. The node is added if it is new.</summary>
    public int Node(long label) => Table.Handle(label);

    /// <inheritdoc cref="Node(long)"/>
    public int Node(string label) => Table.Handle(label ?? throw new ArgumentNullException(nameof(label)));

    /// <summary>Adds an edge, unless it is a self-loop. Its weight must be positive.</summary>
    public void AddEdge(int from, int to, double weight = 1)
    {
        if (from == to)
        {
            return;
        }

        if (used == block.Length)
        {
            StartBlock();
        }

        if (weighted)
        {
            weightBlocks[^1][used / 2] = weight;
        }

        block[used++] = from;
        block[used++] = to;
        AddedEdges++;
    }

    /// <summary>The label of each handle.</summary>
    public string[] Labels()
    {
        var (labels, places) = Table.Sort();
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

        Table = renamed.Count == NodeCount && labels.Length == NodeCount
            ? renamed
            : throw new ArgumentException("Each node needs one label of its own.", nameof(labels));
    }

    /// <summary>The edges so far, as pairs of handles. A build renumbers them in place, as pairs of nodes.</summary>
    public ArraySegment<int>[] Pairs() =>
        [.. blocks.Select(full => new ArraySegment<int>(full, 0, full == block ? used : full.Length))];

    /// <summary>Builds the network, and leaves the builder empty.</summary>
    /// <param name="mirrorsCountOnce">
    /// Whether an undirected list that gives every pair both ways, with equal weights, counts each pair once.
    /// </param>
    public Network Build(bool mirrorsCountOnce = false)
    {
        Require.That(
            NodeCount <= Network.MaxNodes && AddedEdges <= Network.MaxEdges,
            $"The network has {NodeCount:N0} nodes and {AddedEdges:N0} edges; "
                + $"the limits are {Network.MaxNodes:N0} and {Network.MaxEdges:N0}."
        );
        var (labels, places) = Table.Sort();
        var pairs = Pairs();
        var pairWeights = weightBlocks.ToArray();
        blocks = [];
        weightBlocks = [];
        block = [];
        used = 0;
        Table = new();
        AddedEdges = 0;
        if (!weighted)
        {
            var (offsets, targets) = ArcSort.Rows(pairs, places, IsDirected);
            return new Network(offsets, targets, labels, null, IsDirected);
        }

        foreach (var ends in pairs)
        {
            ArcSort.Rename(ends, places);
        }

        var rows = mirrorsCountOnce && !IsDirected ? Mirrored(pairs, pairWeights, places.Length) : null;
        CountedMirrorsOnce = rows is not null;
        rows ??= WeightedRows.Of(pairs, pairWeights, places.Length, IsDirected);
        var network = new Network(rows.Offsets, rows.Targets, labels, rows.Weights, IsDirected);
        return double.IsFinite(network.TotalWeight)
            ? network
            : throw new InvalidInputException("The weights add up to more than 1e308. Give them in a larger unit.");
    }

    /// <summary>The edges taken as arcs, if those are symmetric and so already the undirected network.</summary>
    private static WeightedRows? Mirrored(ArraySegment<int>[] pairs, double[][] pairWeights, int nodes)
    {
        var listed = WeightedRows.Of(pairs, pairWeights, nodes, directed: true);
        return WeightedRows.AreSymmetric(listed.Offsets, listed.Targets, listed.Weights) ? listed : null;
    }

    private void StartBlock()
    {
        block = new int[Math.Clamp(2 * block.Length, SmallestBlock, LargestBlock)];
        blocks.Add(block);
        used = 0;
        if (weighted)
        {
            weightBlocks.Add(new double[block.Length / 2]);
        }
    }
}
