using Spreaders.Core.Spectra;

namespace Spreaders.Core.Networks;

/// <summary>An immutable simple undirected network whose nodes keep their labels.</summary>
/// <remarks>
/// Nodes are numbered from 0 in label order (whole numbers by value, then text by code unit) and neighbours are
/// sorted, so the same edges in any order give the same network.
/// </remarks>
public sealed class Network
{
    /// <summary>Below 2^25, so that the simulation can pack a node or a degree beside other fields.</summary>
    internal const int MaxNodes = 30_000_000;

    /// <summary>Below 2^30, so that the arcs fit one array.</summary>
    internal const int MaxEdges = 500_000_000;

    private readonly Lazy<double> largestEigenvalue;

    internal Network(int[] offsets, int[] targets, NodeLabels labels)
    {
        Offsets = offsets;
        Targets = targets;
        Labels = labels;
        largestEigenvalue = new(() => Lanczos.LargestEigenvalue(this));
    }

    /// <summary>The number of nodes, isolated ones included.</summary>
    public int NodeCount => Offsets.Length - 1;

    /// <summary>The number of undirected edges.</summary>
    public int EdgeCount => Targets.Length / 2;

    /// <summary>Λ, the largest eigenvalue of the adjacency matrix, computed on first use. λ = pΛ.</summary>
    public double LargestEigenvalue => largestEigenvalue.Value;

    /// <summary>Compressed sparse rows: node n's arcs are Offsets[n] to Offsets[n + 1]. Never written to.</summary>
    internal int[] Offsets { get; }

    /// <summary>The node that each arc leads to. Never written to.</summary>
    internal int[] Targets { get; }

    internal NodeLabels Labels { get; }

    /// <summary>Builds a network from pairs of labels. Self-loops are dropped and repeats merged.</summary>
    /// <exception cref="ArgumentException">No pair joins two different nodes.</exception>
    public static Network FromEdges(IEnumerable<(string From, string To)> edges)
    {
        ArgumentNullException.ThrowIfNull(edges);
        var builder = new NetworkBuilder();
        foreach (var (from, to) in edges)
        {
            builder.AddEdge(builder.Node(from), builder.Node(to));
        }

        var network = builder.Build();
        return network.EdgeCount > 0 ? network : throw new ArgumentException("There are no edges.", nameof(edges));
    }

    /// <summary>The label that a node had in the input.</summary>
    public string Label(int node) => Labels[node];

    /// <summary>The number of neighbours of a node.</summary>
    public int Degree(int node) => Offsets[node + 1] - Offsets[node];

    /// <summary>The neighbours of a node, in increasing order.</summary>
    public ReadOnlySpan<int> Neighbours(int node) => Targets.AsSpan(Offsets[node], Degree(node));
}
