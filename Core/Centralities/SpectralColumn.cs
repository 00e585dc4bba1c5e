using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>Joins the eigenvectors of the components with the largest eigenvalue into one centrality.</summary>
internal sealed class SpectralColumn(string name, Network network)
{
    /// <summary>The solvers aim a hundred times lower or more, so a larger residual means that one failed.</summary>
    private const double AcceptedResidual = 1e-9;

    private readonly List<(int[] Nodes, Eigenpair Pair)> components = [];

    public double Largest { get; private set; }

    /// <summary>Takes the eigenpair of a component, or null for one that was skipped or has no cycle.</summary>
    public void Add(int[] nodes, Eigenpair? pair)
    {
        if (pair is not null)
        {
            components.Add((nodes, pair));
            Largest = Math.Max(Largest, pair.Value);
        }
    }

    /// <summary>The value of each node. Adds a note for those that are empty or 0.</summary>
    public double[] Build(List<string> notes)
    {
        if (components.Find(component => !(component.Pair.Residual <= AcceptedResidual)).Pair is { } failed)
        {
            var residual = FormattableString.Invariant($"{failed.Residual:0.0e0}");
            notes.Add($"{name} centrality did not converge (residual {residual}), so its cells are empty.");
            return Vectors.Filled(network.NodeCount, double.NaN);
        }

        var column = new double[network.NodeCount];
        var leaders = components.FindAll(component => component.Pair.Value >= Eigenpair.Tie * Largest);
        foreach (var (nodes, pair) in leaders)
        {
            var overlap = pair.Vector.Sum();
            for (var row = 0; row < nodes.Length; row++)
            {
                column[nodes[row]] = overlap * pair.Vector[row];
            }
        }

        // A directed network is added whole, so there the zeros are the nodes that cannot reach the leading component.
        var zeros = network.IsDirected ? column.Count(0.0) : column.Length - leaders.Sum(leader => leader.Nodes.Length);
        if (leaders.Count > 0 && zeros > 0)
        {
            var leading = leaders.Count == 1 ? "the component" : $"the {leaders.Count} components";
            var where = network.IsDirected
                ? "from which the part with the largest eigenvalue is out of reach"
                : $"outside {leading} with the largest eigenvalue";
            notes.Add($"{name} centrality is 0 for {Wording.Nodes(zeros)} {where}.");
        }

        Vectors.Normalise(column);
        return column;
    }
}
