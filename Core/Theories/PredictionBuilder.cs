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
        foreach (var (nodes, matrix) in p > 0 ? new Components(network, cancellation).WithEdges(cancellation) : [])
        {
            var solution =
                p < 1
                    ? solve(matrix)
                    : new Solution(
                        new double[nodes.Length],
                        null,
                        null,
                        "no avalanche that can spread is finite at p = 1"
                    );
            for (var row = 0; row < nodes.Length; row++)
            {
                builder.Set(
                    nodes[row],
                    solution.B?[row],
                    solution.Duration?[row],
                    solution.Size?[row],
                    solution.Reason
                );
            }
        }

        return builder.Build();
    }

    /// <summary>For a solver of the whole network, whose rows are the nodes.</summary>
    public static Prediction ByNode(Theory theory, Network network, Solution solution)
    {
        var builder = new PredictionBuilder(theory, network.NodeCount);
        for (var node = 0; node < network.NodeCount; node++)
        {
            var reason = solution.Reasons?[node] ?? solution.Reason;
            builder.Set(node, solution.B?[node], solution.Duration?[node], solution.Size?[node], reason);
        }

        return builder.Build();
    }

    /// <summary>For the theories that know only degrees, with T = b S. A null size is a divergence.</summary>
    public static Prediction ByDegree(Theory theory, Network network, Func<int, (double B, double? Size)> solve)
    {
        var builder = new PredictionBuilder(theory, network.NodeCount);
        for (var node = 0; node < network.NodeCount; node++)
        {
            if (network.Degree(node) > 0)
            {
                var (b, size) = solve(network.Degree(node));
                builder.Set(node, b, b * size, size, "they diverge at the annealed threshold");
            }
        }

        return builder.Build();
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
                double.IsNaN(bs[node]) ? "b, duration and size"
                : !double.IsNaN(sizes[node]) ? "duration"
                : !double.IsNaN(durations[node]) ? "size"
                : "duration and size";
            var key = (reason ?? Solution.OutOfRange, columns);
            empty[key] = empty.GetValueOrDefault(key) + 1;
        }
    }

    private Prediction Build()
    {
        List<string> notes =
        [
            .. empty.Select(group =>
                $"{theory.Name()} leaves {group.Key.Columns} empty for "
                + $"{Wording.Nodes(group.Value)}: {group.Key.Reason}."
            ),
        ];

        // The margin is for rounding in sizes that are 1.
        var unphysical = Enumerable.Range(0, nodeCount).Count(node => bs[node] < 0 || sizes[node] < 1 - 1e-4);
        if (unphysical > 0)
        {
            notes.Add(
                $"{theory.Name()} is outside the physical range (b below 0 or size below 1) for "
                    + $"{Wording.Nodes(unphysical)}; the values are written as they come."
            );
        }

        return new Prediction(theory, bs, durations, sizes, notes);
    }
}
