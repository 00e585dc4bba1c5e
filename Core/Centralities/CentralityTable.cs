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
    /// <summary>Enough for a lattice of a million nodes. A path as long would take hours, and gets a note.</summary>
    private static readonly WorkLimit LanczosLimit = new(Visits: 1.5e10, LeastSteps: 5000);

    /// <summary>Power iteration gains little on a slow network, so it gives up sooner.</summary>
    private static readonly WorkLimit PowerLimit = new(Visits: 1e9, LeastSteps: 500);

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
        var eigenvector = new SpectralColumn("Eigenvector", network);
        var nonBacktracking = new SpectralColumn("Non-backtracking", network);
        int Steps(WorkLimit limit, Adjacency matrix) => Math.Min(maxSteps, limit.Steps(matrix));
        Eigenpair ByLanczos(Adjacency matrix) =>
            Eigenpair.OfAdjacency(matrix, Steps(LanczosLimit, matrix), cancellation);

        // A component is skipped if a bound on its eigenvalue shows that it cannot tie for the lead.
        if (network.IsWeighted || network.IsDirected)
        {
            // A directed network is solved whole, since a node also scores by the components that it reaches.
            var (whole, _) = new Adjacency(network.Offsets, network.Targets, network.Weights).Normalised();
            IEnumerable<(int[] Nodes, Adjacency Matrix)> components = network.IsDirected
                ? [([.. Enumerable.Range(0, whole.Size)], whole)]
                : whole.Components(cancellation).WithCycles(whole);
            foreach (var (nodes, matrix) in components.OrderByDescending(component => component.Matrix.Size))
            {
                // Neither eigenvalue exceeds the largest strength.
                var bound = matrix.RowSums().Max() / Eigenpair.Tie;
                var power = new PowerIteration(matrix, Steps(PowerLimit, whole), cancellation);
                if (bound >= eigenvector.Largest)
                {
                    eigenvector.Add(nodes, network.IsDirected ? power.OfAdjacency() : ByLanczos(matrix));
                }

                nonBacktracking.Add(nodes, bound >= nonBacktracking.Largest ? power.OfNonBacktracking() : null);
            }
        }
        else
        {
            foreach (var (nodes, matrix) in new Components(network, cancellation).WithEdges())
            {
                // Λ is at most the largest degree, and μ one less.
                var canLead = matrix.MaxDegree >= Eigenpair.Tie * eigenvector.Largest;
                eigenvector.Add(nodes, canLead ? ByLanczos(matrix) : null);
                var hasCycle = matrix.Targets.Length >= 2 * matrix.Size;
                canLead = hasCycle && matrix.MaxDegree - 1 >= Eigenpair.Tie * nonBacktracking.Largest;
                var steps = Steps(LanczosLimit, matrix);
                nonBacktracking.Add(nodes, canLead ? Eigenpair.OfNonBacktracking(matrix, steps, cancellation) : null);
            }
        }

        List<string> notes = [];
        if (eigenvector.Largest == 0)
        {
            notes.Add("Eigenvector centrality is 0 everywhere, because the network has no cycle.");
        }

        if (nonBacktracking.Largest == 0)
        {
            var length = network.IsDirected ? " of three nodes or more" : "";
            notes.Add($"Non-backtracking centrality is 0 everywhere, because the network has no cycle{length}.");
        }

        var kCore = KCores.Of(network, cancellation);
        return new CentralityTable(network, kCore, eigenvector.Build(notes), nonBacktracking.Build(notes), notes);
    }

    private static double? Cell(double value) => double.IsNaN(value) ? null : value;
}
