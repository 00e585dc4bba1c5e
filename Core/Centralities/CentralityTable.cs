using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>The centralities of every node, beside the degree that the network knows. NaN is an empty cell.</summary>
/// <remarks>
/// The two spectral centralities have unit length and are zero outside the components with the largest eigenvalue.
/// Where components tie, the result is the projection of the all-ones vector on their eigenvectors, so equal
/// components get equal values.
/// </remarks>
internal sealed class CentralityTable(
    double[] kCore,
    double[] eigenvector,
    double[] nonBacktracking,
    IReadOnlyList<string> notes
)
{
    /// <summary>Eigenvalues tie when they share the ten digits that are known.</summary>
    private const double Tie = 1 - 1e-10;

    private const double AcceptedResidual = 1e-9;

    public double[] KCore { get; } = kCore;

    public double[] Eigenvector { get; } = eigenvector;

    public double[] NonBacktracking { get; } = nonBacktracking;

    public IReadOnlyList<string> Notes { get; } = notes;

    public static CentralityTable Compute(Network network, CancellationToken cancellation = default) =>
        Compute(network, Lanczos.MaxSteps, cancellation);

    public static CentralityTable Compute(Network network, int maxSteps, CancellationToken cancellation)
    {
        Leaders adjacency = new("Eigenvector"),
            nonBacktracking = new("Non-backtracking");
        foreach (var (nodes, matrix) in new Components(network, cancellation).WithEdges(cancellation))
        {
            // Λ is at most the largest degree, and μ one less.
            if (matrix.MaxDegree >= Tie * adjacency.Largest)
            {
                adjacency.Add(nodes, LeadingMode.OfAdjacency(matrix, maxSteps, cancellation));
            }

            if (matrix.Targets.Length >= 2 * matrix.Size && matrix.MaxDegree - 1 >= Tie * nonBacktracking.Largest)
            {
                nonBacktracking.Add(nodes, LeadingMode.OfNonBacktracking(matrix, maxSteps, cancellation));
            }
        }

        List<string> notes = [];
        if (nonBacktracking.Largest == 0)
        {
            notes.Add("Non-backtracking centrality is 0 everywhere, because the network has no cycle.");
        }

        return new CentralityTable(
            Cores.Of(network, cancellation),
            adjacency.Column(network.NodeCount, notes),
            nonBacktracking.Column(network.NodeCount, notes),
            notes
        );
    }

    /// <summary>Gathers the modes of the components, and joins those with the largest eigenvalue.</summary>
    private sealed class Leaders(string name)
    {
        private readonly List<(int[] Nodes, LeadingMode Mode)> modes = [];

        public double Largest { get; private set; }

        public void Add(int[] nodes, LeadingMode mode)
        {
            modes.Add((nodes, mode));
            Largest = Math.Max(Largest, mode.Value);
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
            var leaders = modes.FindAll(part => part.Mode.Value >= Tie * Largest);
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

            Vectors.Normalise(column);
            return column;
        }
    }
}
