using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>The centralities of every node. The degree is <see cref="Network.Degree"/>.</summary>
/// <remarks>
/// The two spectral centralities have unit length and are zero outside the components with the largest eigenvalue.
/// Where components tie, the result is the projection of the all-ones vector on their eigenvectors, so equal
/// components get equal values. With directions a node scores as a spreader, by the arcs that leave it.
/// </remarks>
public sealed class CentralityTable
{
    private const double AcceptedResidual = 1e-9;

    private readonly Network network;

    internal CentralityTable(
        Network network,
        double[] kCore,
        double[] eigenvector,
        double[] nonBacktracking,
        IReadOnlyList<string> notes
    )
    {
        KCoreColumn = kCore;
        EigenvectorColumn = eigenvector;
        NonBacktrackingColumn = nonBacktracking;
        this.network = network;
        Notes = [.. notes];
    }

    /// <summary>Why values are missing or zero, in sentences to show to the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>By node. Here and in the other columns, NaN is an empty cell.</summary>
    internal double[] KCoreColumn { get; }

    internal double[] EigenvectorColumn { get; }

    internal double[] NonBacktrackingColumn { get; }

    /// <summary>Computes the numbers of centralities.csv. If a solver fails, its values are null with a note.</summary>
    /// <param name="network">The network.</param>
    /// <param name="cancellation">Stops the solvers with an <see cref="OperationCanceledException"/>.</param>
    public static CentralityTable Compute(Network network, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(network);
        return Compute(network, Lanczos.MaxSteps, cancellation);
    }

    /// <summary>The sum of the weights of the arcs that leave this node. Without weights, its degree.</summary>
    public double Strength(int node) => network.Strength(node);

    /// <summary>The largest k for which this node lies in a subnetwork where every degree is at least k.</summary>
    public double? KCore(int node) => Cell(KCoreColumn[node]);

    /// <summary>This node's entry in the leading eigenvector of the matrix of weights.</summary>
    public double? Eigenvector(int node) => Cell(EigenvectorColumn[node]);

    /// <summary>The leading eigenvector of the non-backtracking matrix, summed over this node's edges.</summary>
    public double? NonBacktracking(int node) => Cell(NonBacktrackingColumn[node]);

    /// <summary>The columns of centralities.csv. Strength is left out where it would repeat the degree.</summary>
    internal IEnumerable<(string Name, double[] Scores)> Columns()
    {
        var nodes = Enumerable.Range(0, network.NodeCount);
        yield return ("degree", [.. nodes.Select(node => (double)network.Degree(node))]);
        yield return ("kcore", KCoreColumn);
        yield return ("eigenvector", EigenvectorColumn);
        yield return ("nonbacktracking", NonBacktrackingColumn);
        if (network.IsWeighted)
        {
            yield return ("strength", [.. nodes.Select(network.Strength)]);
        }
    }

    internal static CentralityTable Compute(Network network, int maxSteps, CancellationToken cancellation)
    {
        Leaders adjacency = new("Eigenvector", network.IsDirected),
            nonBacktracking = new("Non-backtracking", network.IsDirected);
        if (network.IsWeighted || network.IsDirected)
        {
            SolveWithArcs(network, adjacency, nonBacktracking, maxSteps, cancellation);
        }
        else
        {
            SolvePlain(network, adjacency, nonBacktracking, maxSteps, cancellation);
        }

        List<string> notes = [];
        if (adjacency.Largest == 0)
        {
            notes.Add("Eigenvector centrality is 0 everywhere, because the network has no cycle.");
        }

        if (nonBacktracking.Largest == 0)
        {
            var length = network.IsDirected ? " of three nodes or more" : "";
            notes.Add($"Non-backtracking centrality is 0 everywhere, because the network has no cycle{length}.");
        }

        return new CentralityTable(
            network,
            Cores.Of(network, cancellation),
            adjacency.Column(network.NodeCount, notes),
            nonBacktracking.Column(network.NodeCount, notes),
            notes
        );
    }

    private static void SolvePlain(
        Network network,
        Leaders adjacency,
        Leaders nonBacktracking,
        int maxSteps,
        CancellationToken cancellation
    )
    {
        foreach (var (nodes, matrix) in new Components(network, cancellation).WithEdges(cancellation))
        {
            var steps = Math.Min(maxSteps, LanczosSteps(matrix));

            // Λ is at most the largest degree, and μ one less.
            if (matrix.MaxDegree >= LeadingMode.Tie * adjacency.Largest)
            {
                adjacency.Add(nodes, LeadingMode.OfAdjacency(matrix, steps, cancellation));
            }

            var hasCycle = matrix.Targets.Length >= 2 * matrix.Size;
            if (hasCycle && matrix.MaxDegree - 1 >= LeadingMode.Tie * nonBacktracking.Largest)
            {
                nonBacktracking.Add(nodes, LeadingMode.OfNonBacktracking(matrix, steps, cancellation));
            }
        }
    }

    private static void SolveWithArcs(
        Network network,
        Leaders adjacency,
        Leaders nonBacktracking,
        int maxSteps,
        CancellationToken cancellation
    )
    {
        var (whole, _) = new Adjacency(network.Offsets, network.Targets, network.Weights).Normalised();
        var pieces = network.IsDirected
            ? [([.. Enumerable.Range(0, whole.Size)], whole)]
            : new StronglyConnectedComponents(whole.Offsets, whole.Targets, cancellation).WithCycles(whole);
        var powerSteps = Math.Min(maxSteps, SpectralRadius.Steps(whole, 1e9, 500));
        foreach (var (nodes, matrix) in pieces.OrderByDescending(piece => piece.Item2.Size))
        {
            // Neither eigenvalue exceeds the largest strength.
            var bound = matrix.RowSums().Max() / LeadingMode.Tie;
            if (network.IsDirected)
            {
                adjacency.Add(nodes, DirectedMode.OfAdjacency(matrix, powerSteps, cancellation));
            }
            else if (bound >= adjacency.Largest)
            {
                var steps = Math.Min(maxSteps, LanczosSteps(matrix));
                adjacency.Add(nodes, LeadingMode.OfAdjacency(matrix, steps, cancellation));
            }

            if (bound >= nonBacktracking.Largest)
            {
                nonBacktracking.Add(nodes, DirectedMode.OfNonBacktracking(matrix, powerSteps, cancellation));
            }
        }
    }

    /// <summary>Enough for a lattice of a million nodes. A path as long would take hours, and gets a note.</summary>
    private static int LanczosSteps(Adjacency matrix) => SpectralRadius.Steps(matrix, 1.5e10, 5000);

    private static double? Cell(double value) => double.IsNaN(value) ? null : value;

    /// <summary>Gathers the modes of the components, and joins those with the largest eigenvalue.</summary>
    private sealed class Leaders(string name, bool isDirected)
    {
        private readonly List<(int[] Nodes, LeadingMode Mode)> modes = [];

        public double Largest { get; private set; }

        public void Add(int[] nodes, LeadingMode? mode)
        {
            if (mode is not null)
            {
                modes.Add((nodes, mode));
                Largest = Math.Max(Largest, mode.Value);
            }
        }

        public double[] Column(int nodeCount, List<string> notes)
        {
            if (modes.Find(part => !(part.Mode.Residual <= AcceptedResidual)).Mode is { } failed)
            {
                notes.Add(
                    FormattableString.Invariant(
                        $"{name} centrality did not converge (residual {failed.Residual:0.0e0}), so its cells are empty."
                    )
                );
                return Vectors.Filled(nodeCount, double.NaN);
            }

            var column = new double[nodeCount];
            var leaders = modes.FindAll(part => part.Mode.Value >= LeadingMode.Tie * Largest);
            foreach (var (nodes, mode) in leaders)
            {
                var overlap = mode.Vector.Sum();
                for (var row = 0; row < nodes.Length; row++)
                {
                    column[nodes[row]] = overlap * mode.Vector[row];
                }
            }

            var outside = nodeCount - leaders.Sum(part => part.Nodes.Length);
            if (leaders.Count > 0 && outside > 0)
            {
                var where = leaders.Count == 1 ? "the component" : $"the {leaders.Count} components";
                notes.Add(
                    $"{name} centrality is 0 for {Wording.Nodes(outside)} outside {where} with the largest "
                        + "eigenvalue."
                );
            }

            if (isDirected && leaders.Count > 0 && column.Count(0.0) is > 0 and var zeros)
            {
                notes.Add(
                    $"{name} centrality is 0 for {Wording.Nodes(zeros)} from which the part with the largest "
                        + "eigenvalue is out of reach."
                );
            }

            Vectors.Normalise(column);
            return column;
        }
    }
}
