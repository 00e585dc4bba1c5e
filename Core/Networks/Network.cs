using System.Runtime.CompilerServices;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Networks;

/// <summary>An immutable simple network whose nodes keep their labels. It may have directions and weights.</summary>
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

    private readonly Lock solving = new();
    private Radius? radius;

    internal Network(int[] offsets, int[] targets, NodeLabels labels, double[]? weights = null, bool isDirected = false)
    {
        Offsets = offsets;
        Targets = targets;
        Labels = labels;
        Weights = weights;
        IsDirected = isDirected;
        MostWeight = weights is [_, ..] ? weights.Max() : 1;
        TotalWeight = weights is null ? EdgeCount : WeightedRows.Sum(weights) / (isDirected ? 1 : 2);
    }

    /// <summary>The number of nodes, isolated ones included.</summary>
    public int NodeCount => Offsets.Length - 1;

    /// <summary>The number of undirected edges or, in a directed network, of arcs.</summary>
    public int EdgeCount => IsDirected ? Targets.Length : Targets.Length / 2;

    /// <summary>Whether an arc passes infection one way only. A node's neighbours are those it can infect.</summary>
    public bool IsDirected { get; }

    /// <summary>Whether the edges have weights.</summary>
    public bool IsWeighted => Weights is not null;

    /// <summary>The sum of the weights of the edges or arcs. Without weights, each counts 1.</summary>
    public double TotalWeight { get; }

    /// <summary>Λ, the spectral radius of the matrix of weights, found on first use. It is 0 with no cycle.</summary>
    /// <remarks>With no weights and one-step infection, λ = pΛ.</remarks>
    public double LargestEigenvalue => FindLargestEigenvalue(CancellationToken.None);

    /// <summary>The relative error of Λ: below 1e-10, except on networks such as very large lattices.</summary>
    public double LargestEigenvalueError => FindRadius(CancellationToken.None).Error;

    /// <summary>Compressed sparse rows: node n's arcs are Offsets[n] to Offsets[n + 1]. Never written to.</summary>
    internal int[] Offsets { get; }

    /// <summary>The node that each arc leads to. Never written to.</summary>
    internal int[] Targets { get; }

    /// <summary>The weight of each arc, positive and finite, or null if there are none. Never written to.</summary>
    internal double[]? Weights { get; }

    internal double MostWeight { get; }

    internal NodeLabels Labels { get; }

    /// <summary>Builds a network from pairs of labels. Self-loops are dropped and repeats merged.</summary>
    /// <exception cref="ArgumentException">No pair joins two different nodes.</exception>
    [OverloadResolutionPriority(1)]
    public static Network FromEdges(IEnumerable<(string From, string To)> edges) => FromEdges(edges, directed: false);

    /// <inheritdoc cref="FromEdges(IEnumerable{ValueTuple{string, string}})"/>
    /// <param name="edges">The pairs of labels.</param>
    /// <param name="directed">Whether From can infect To, and not the reverse.</param>
    public static Network FromEdges(IEnumerable<(string From, string To)> edges, bool directed)
    {
        ArgumentNullException.ThrowIfNull(edges);
        return Build(edges.Select(edge => (edge.From, edge.To, 1.0)), new NetworkBuilder(weighted: false, directed));
    }

    /// <summary>Builds an undirected network with weights. Repeats add up. Self-loops and zeros are dropped.</summary>
    /// <exception cref="ArgumentException">A weight is negative or not finite, or no edge is left.</exception>
    public static Network FromEdges(IEnumerable<(string From, string To, double Weight)> edges) =>
        FromEdges(edges, directed: false);

    /// <summary>Builds a network with weights. Repeats add up. Self-loops and zeros are dropped.</summary>
    /// <param name="edges">The pairs of labels, each with its weight.</param>
    /// <param name="directed">Whether From can infect To, and not the reverse.</param>
    /// <exception cref="ArgumentException">A weight is negative or not finite, or no edge is left.</exception>
    public static Network FromEdges(IEnumerable<(string From, string To, double Weight)> edges, bool directed)
    {
        ArgumentNullException.ThrowIfNull(edges);
        return Build(edges, new NetworkBuilder(weighted: true, directed));
    }

    /// <summary>The label that a node had in the input.</summary>
    public string Label(int node) => Labels[node];

    /// <summary>The number of neighbours of a node.</summary>
    public int Degree(int node) => Offsets[node + 1] - Offsets[node];

    /// <summary>The neighbours of a node, in increasing order.</summary>
    public ReadOnlySpan<int> Neighbours(int node) => Targets.AsSpan(Offsets[node], Degree(node));

    /// <summary>The weight of the arc from one node to another: 0 if there is none, and 1 without weights.</summary>
    public double Weight(int from, int to) =>
        Neighbours(from).BinarySearch(to) is >= 0 and var place ? Weights?[Offsets[from] + place] ?? 1 : 0;

    /// <summary>The sum of the weights of the arcs that leave a node. Without weights, its degree.</summary>
    public double Strength(int node) =>
        Weights is null ? Degree(node) : WeightedRows.Sum(Weights.AsSpan(Offsets[node], Degree(node)));

    /// <summary><see cref="LargestEigenvalue"/>, with a way to stop its computation. The result is kept.</summary>
    /// <param name="cancellation">Stops the solver with an <see cref="OperationCanceledException"/>.</param>
    public double FindLargestEigenvalue(CancellationToken cancellation) => FindRadius(cancellation).Value;

    internal Radius FindRadius(CancellationToken cancellation)
    {
        // A caller that waits for another's computation can be cancelled too.
        do
        {
            cancellation.ThrowIfCancellationRequested();
        } while (!solving.TryEnter(millisecondsTimeout: 50));

        try
        {
            return radius ??= SpectralRadius.Of(new Adjacency(Offsets, Targets, Weights), IsDirected, cancellation);
        }
        finally
        {
            solving.Exit();
        }
    }

    private static Network Build(IEnumerable<(string From, string To, double Weight)> edges, NetworkBuilder builder)
    {
        foreach (var (from, to, weight) in edges)
        {
            if (weight is not (>= 0 and <= double.MaxValue))
            {
                var fault = FormattableString.Invariant($"The edge from {from} to {to} has weight {weight}");
                throw new ArgumentException($"{fault}; it must be finite and not negative.", nameof(edges));
            }

            var source = builder.Node(from);
            var target = builder.Node(to);
            if (weight > 0)
            {
                builder.AddEdge(source, target, weight);
            }
        }

        var network = builder.Build();
        return network.EdgeCount > 0 ? network : throw new ArgumentException("There are no edges.", nameof(edges));
    }
}
