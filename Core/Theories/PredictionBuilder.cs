using Spreaders.Core.Centralities;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>Fills a prediction by component or by degree, and accounts for every empty cell in a note.</summary>
internal sealed class PredictionBuilder(Theory theory, int nodeCount)
{
    /// <summary>Closer to a threshold than this, relatively, is on it: Λ has ten digits, and 1/Λ is rounded.</summary>
    public const double Critical = 1e-10;

    /// <summary>A size counts as below 1 only below this, which leaves a margin for the error of a solver.</summary>
    private const double LeastPhysicalSize = 1 - 1e-4;

    private const string NoneFinite = "at p = 1 no outbreak that can spread dies out";

    // An avalanche that cannot spread is finite, with duration and size 1.
    private readonly double[] bs = Vectors.Filled(nodeCount, 1);
    private readonly double[] durations = Vectors.Filled(nodeCount, 1);
    private readonly double[] sizes = Vectors.Filled(nodeCount, 1);
    private readonly Dictionary<(string Reason, string Columns), int> empty = [];

    /// <summary>Each component has its own threshold. The solver sees only 0 &lt; p &lt; 1.</summary>
    public static Prediction ByComponent(
        Theory theory,
        Network network,
        Epidemic epidemic,
        Func<Adjacency, Solution> solve,
        CancellationToken cancellation
    )
    {
        var builder = new PredictionBuilder(theory, network.NodeCount);
        var p = epidemic.P;
        foreach (var (nodes, matrix) in p > 0 ? new Components(network, cancellation).WithEdges() : [])
        {
            builder.SetRows(nodes, p < 1 ? solve(matrix) : new(new double[nodes.Length], null, null, NoneFinite));
        }

        return builder.Build();
    }

    /// <summary>For a solver of the whole network, whose rows are the nodes.</summary>
    public static Prediction ByNode(Theory theory, Network network, Solution solution)
    {
        var builder = new PredictionBuilder(theory, network.NodeCount);
        builder.SetRows(Enumerable.Range(0, network.NodeCount), solution);
        return builder.Build();
    }

    /// <summary>For the theories that know only degrees, with T = b S. A null size is a divergence.</summary>
    public static Prediction ByDegree(Theory theory, Network network, Func<int, (double B, double? Size)> solve)
    {
        var builder = new PredictionBuilder(theory, network.NodeCount);
        foreach (var node in Enumerable.Range(0, network.NodeCount).Where(node => network.Degree(node) > 0))
        {
            var (b, size) = solve(network.Degree(node));
            builder.Set(node, b, b * size, size, "they are infinite at its threshold");
        }

        return builder.Build();
    }

    /// <summary>The note on a number of nodes whose cells in some columns are empty for one reason.</summary>
    public static string EmptyNote(Theory theory, KeyValuePair<(string Reason, string Columns), int> cells) =>
        $"{theory.Subject()} gives no {cells.Key.Columns} for {Wording.Nodes(cells.Value)}: {cells.Key.Reason}.";

    private void SetRows(IEnumerable<int> nodes, Solution solution)
    {
        foreach (var (row, node) in nodes.Index())
        {
            var reason = solution.Reasons?[row] ?? solution.Reason;
            Set(node, solution.B?[row], solution.Duration?[row], solution.Size?[row], reason);
        }
    }

    private void Set(int node, double? b, double? duration, double? size, string? reason)
    {
        static double Cell(double? value) => value is { } number && double.IsFinite(number) ? number : double.NaN;
        bs[node] = Cell(b);
        durations[node] = Cell(duration);
        sizes[node] = Cell(size);
        if (double.IsNaN(bs[node] + durations[node] + sizes[node]))
        {
            var columns =
                double.IsNaN(bs[node]) ? "values"
                : !double.IsNaN(sizes[node]) ? "duration"
                : !double.IsNaN(durations[node]) ? "size"
                : "duration or size";
            var key = (reason ?? Solution.OutOfRange, columns);
            empty[key] = empty.GetValueOrDefault(key) + 1;
        }
    }

    private Prediction Build()
    {
        List<string> notes = [.. empty.Select(cells => EmptyNote(theory, cells))];
        var unphysical = Enumerable.Range(0, nodeCount).Count(node => bs[node] < 0 || sizes[node] < LeastPhysicalSize);
        if (unphysical > 0)
        {
            notes.Add(
                $"{theory.Subject()} gives impossible values (an endemic chance above 1, or a size below 1) for "
                    + $"{Wording.Nodes(unphysical)}. They are written as they come."
            );
        }

        return new Prediction(theory, bs, durations, sizes, notes);
    }
}
