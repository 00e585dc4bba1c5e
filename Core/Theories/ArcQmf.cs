using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary><see cref="Qmf"/> with a value on each arc, for any <see cref="NodeLaw"/>.</summary>
/// <remarks>
/// Each strongly connected part has its own threshold, and depends only on the parts downstream, which are solved
/// first. Nodes whose certain arcs never run out have b = 0. They are taken out before that, since they can cut a part.
/// </remarks>
internal sealed class ArcQmf
{
    /// <summary>Of the linear solver, for one part.</summary>
    public const int MaxIterations = 20_000;

    private const string NoDuration = "T = b S holds only for infection that lasts one step; horizon gives a duration";

    private readonly Network network;
    private readonly double[] values;
    private readonly NodeLaw law;
    private readonly CancellationToken cancellation;
    private readonly ExtinctionProbability[] fates;
    private readonly double[] sizes;
    private readonly string?[] reasons;

    /// <summary>The row of each node of the part at hand, and −1 for all others.</summary>
    private readonly int[] rowOf;

    private ArcQmf(Network network, double[] values, NodeLaw law, CancellationToken cancellation)
    {
        this.network = network;
        this.values = values;
        this.law = law;
        this.cancellation = cancellation;
        var count = network.NodeCount;
        fates = new ExtinctionProbability[count];
        sizes = new double[count];
        reasons = new string?[count];
        rowOf = new int[count];
        Array.Fill(rowOf, -1);
    }

    public static Solution Solve(
        Network network,
        double[] values,
        Epidemic epidemic,
        int maxIterations,
        CancellationToken cancellation
    )
    {
        var qmf = new ArcQmf(network, values, new NodeLaw(epidemic), cancellation);
        qmf.StartFromAbove();
        var parts = qmf.PartsBy(arc => values[arc] > 0 && !qmf.IsEndless(network.Targets[arc]));
        for (var part = 0; part < parts.Count; part++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (parts.Nodes(part) is [var node])
            {
                qmf.SolveAlone(node);
            }
            else
            {
                qmf.SolvePart(parts.Nodes(part).ToArray(), maxIterations);
            }
        }

        var b = Array.ConvertAll(qmf.fates, fate => fate.B);
        var solution = epidemic.IsOneStep
            ? new Solution(b, [.. b.Zip(qmf.sizes, (chance, size) => chance * size)], qmf.sizes)
            : new Solution(b, null, qmf.sizes, NoDuration);
        return solution with { Reasons = qmf.reasons };
    }

    private bool IsEndless(int node) => double.IsPositiveInfinity(fates[node].Y);

    private StronglyConnectedComponents PartsBy(Func<int, bool> isKept) => ArcSubset.Parts(network, isKept, cancellation);

    /// <summary>One pass from b = 0, downstream first along the certain arcs. Only endless nodes keep b = 0.</summary>
    private void StartFromAbove()
    {
        Array.Fill(fates, ExtinctionProbability.Of(double.PositiveInfinity));
        var parts = PartsBy(arc => law.IsCertain(values[arc]));
        for (var part = 0; part < parts.Count; part++)
        {
            foreach (var node in parts.Nodes(part))
            {
                fates[node] = ExtinctionProbability.Of(law.Node(Outside(node).Sum).Y);
                (sizes[node], reasons[node]) = IsEndless(node) ? (double.NaN, Solution.Endless) : (1, null);
            }
        }
    }

    /// <summary>Σ g and Σ g′ S over the arcs that leave the part, and the reason of a target with no value.</summary>
    private (double Sum, double Sizes, string? Reason) Outside(int node)
    {
        var sum = 0.0;
        var total = 0.0;
        var reason = (string?)null;
        for (var arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
        {
            var target = network.Targets[arc];
            if (rowOf[target] < 0 && values[arc] > 0)
            {
                var (g, slope) = law.Arc(values[arc], fates[target]);
                sum += g;

                // No finite avalanche reaches an endless node.
                if (!IsEndless(target))
                {
                    total += slope * sizes[target];
                    reason = double.IsNaN(g) ? reasons[target] : reason ?? reasons[target];
                }
            }
        }

        return (sum, total, reason);
    }

    private void SolveAlone(int node)
    {
        if (!IsEndless(node))
        {
            var (sum, total, reason) = Outside(node);
            var (y, slope) = law.Node(sum);
            Set(node, ExtinctionProbability.Of(y), 1 + slope * total, reason);
        }
    }

    private void SolvePart(int[] nodes, int maxIterations)
    {
        var matrix = Enter(nodes);
        var outside = Array.ConvertAll(nodes, Outside);
        var part = new QmfPart(matrix, law, Array.ConvertAll(outside, row => row.Sum), maxIterations, cancellation);
        var (found, size, reason) = part.Solve(
            Array.ConvertAll(nodes, node => fates[node]),
            Array.ConvertAll(outside, row => row.Sizes),
            network.IsDirected
        );
        reason ??= outside
            .OrderByDescending(row => double.IsNaN(row.Sum))
            .Select(row => row.Reason)
            .FirstOrDefault(text => text is not null);
        foreach (var (row, node) in nodes.Index())
        {
            Set(node, found?[row] ?? ExtinctionProbability.Of(double.NaN), size?[row] ?? double.NaN, reason);
            rowOf[node] = -1;
        }
    }

    private void Set(int node, ExtinctionProbability fate, double size, string? reason) =>
        (fates[node], sizes[node], reasons[node]) = double.IsFinite(size)
            ? (fate, size, null)
            : (fate, double.NaN, reason ?? Solution.OutOfRange);

    /// <summary>Numbers the rows of a part, and returns the arcs among them.</summary>
    private Adjacency Enter(int[] nodes)
    {
        foreach (var (row, node) in nodes.Index())
        {
            rowOf[node] = row;
        }

        var offsets = new int[nodes.Length + 1];
        var arcs = new List<int>();
        foreach (var (row, node) in nodes.Index())
        {
            for (var arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                if (rowOf[network.Targets[arc]] >= 0 && values[arc] > 0)
                {
                    arcs.Add(arc);
                }
            }

            offsets[row + 1] = arcs.Count;
        }

        int[] targets = [.. arcs.Select(arc => rowOf[network.Targets[arc]])];
        double[] inside = [.. arcs.Select(arc => values[arc])];
        for (var row = 0; row < nodes.Length; row++)
        {
            Array.Sort(targets, inside, offsets[row], offsets[row + 1] - offsets[row]);
        }

        return new Adjacency(offsets, targets, inside);
    }
}
