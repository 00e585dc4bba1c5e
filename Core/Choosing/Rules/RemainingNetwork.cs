using Spreaders.Core.Spectra;

namespace Spreaders.Core.Choosing.Rules;

/// <summary>The network as the rules see it, without the nodes that they have taken so far.</summary>
/// <remarks>
/// A_ij is the chance or rate of the arc from i to j, and 1 without weights. No rule depends on the scale of A, so it
/// is scaled to keep products in range. With directions, the goal decides which arcs count: a seed needs arcs out, a
/// watched node needs arcs in, and a node is worth protecting if it has both.
/// </remarks>
internal sealed class RemainingNetwork
{
    public RemainingNetwork(ChoiceProblem problem)
    {
        var network = problem.Network;
        var values = problem.Epidemic.P > 0 ? problem.Epidemic.ArcValues(network) : network.Weights;
        var (matrix, _) = new Adjacency(network.Offsets, network.Targets, values).Normalised();
        var transposed = network.IsDirected ? matrix.Transposed() : matrix;
        IsDirected = network.IsDirected;
        CountsBothWays = IsDirected && problem.Goal == Goal.Protect;
        Forward = problem.Goal == Goal.Watch ? transposed : matrix;
        Backward = problem.Goal == Goal.Watch ? matrix : transposed;
        Presence = Vectors.Filled(network.NodeCount, 1);
    }

    public bool IsDirected { get; }

    /// <summary>Whether <see cref="Backward"/> counts as well as <see cref="Forward"/>, and differs from it.</summary>
    public bool CountsBothWays { get; }

    /// <summary>The arcs that count for the goal: into each node for watching, and else out of it.</summary>
    public Adjacency Forward { get; }

    /// <summary>The same arcs reversed.</summary>
    public Adjacency Backward { get; }

    /// <summary>1 for each node that is left, and 0 for one that has been taken.</summary>
    public double[] Presence { get; }

    public void Remove(int node) => Presence[node] = 0;

    /// <summary>The sum of a node's arcs to the nodes that are left or, where both ways count, out × in.</summary>
    /// <remarks>That product is 0 for every source and sink, so out + in breaks its ties.</remarks>
    public (double Degree, double TieBreak) Degree(int node)
    {
        var forward = Forward.RowProduct(node, Presence);
        var backward = CountsBothWays ? Backward.RowProduct(node, Presence) : 1;
        return (forward * backward, forward + backward);
    }

    /// <summary>x_i Σ_j A_ij x_j or, where both ways count, y_i Σ_j A_ij x_j + x_i Σ_j A_ji y_j.</summary>
    /// <param name="node">The node i.</param>
    /// <param name="forward">x, each node's score along the forward arcs. It is 0 for a node that is taken.</param>
    /// <param name="backward">y, the same along the backward arcs.</param>
    public double ScoreOfArcs(int node, double[] forward, double[] backward) =>
        CountsBothWays
            ? backward[node] * Forward.RowProduct(node, forward) + forward[node] * Backward.RowProduct(node, backward)
            : forward[node] * Forward.RowProduct(node, forward);
}
