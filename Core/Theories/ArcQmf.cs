using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary><see cref="Qmf"/> with a chance q or a rate a on each arc, and a chance r of recovery.</summary>
/// <remarks>
/// Over the arcs i → j, with o_i = r + (1 − r) b_i. <see cref="MeanFieldEquations"/> has these in y = −ln b:
/// <code>
/// in steps:            b_i = o_i Π (1 − q + q b_j),      S_i = 1 + (o_i / r) Σ q b_j S_j / (1 − q + q b_j)
/// in continuous time:  b_i = 1 / (1 + Σ a (1 − b_j)),    S_i = 1 + b_i Σ a b_j S_j
/// </code>
/// Each strongly connected component has its own threshold, and depends only on those downstream, which are solved
/// first. A node from which arcs with q = 1 lead into a cycle of such arcs is "endless": it has b = 0. Endless nodes
/// are taken out before the components are found, since that can split one.
/// </remarks>
internal sealed class ArcQmf(Adjacency arcs, Epidemic epidemic, int maxIterations, CancellationToken cancellation)
{
    /// <summary>The steps of the linear solver on one component, in all. It bounds the time of a failure.</summary>
    public const int MaxIterations = 20_000;

    private const string NoDuration = "it has one only if infection lasts one step, so see the \"horizon\" theory";

    private readonly MeanFieldEquations equations = MeanFieldEquations.Of(epidemic);
    private readonly ExtinctionProbability[] extinction = new ExtinctionProbability[arcs.Size];
    private readonly double[] sizes = new double[arcs.Size];
    private readonly string?[] reasons = new string?[arcs.Size];

    public static Solution Solve(
        Network network,
        double[] values,
        Epidemic epidemic,
        int maxIterations,
        CancellationToken cancellation
    )
    {
        var arcs = new Adjacency(network.Offsets, network.Targets, values).WithoutZeros();
        var qmf = new ArcQmf(arcs, epidemic, maxIterations, cancellation);
        qmf.StartFromAbove();
        var components = arcs.Keeping(arc => !qmf.IsEndless(arcs.Targets[arc])).Components(cancellation);
        for (var component = 0; component < components.Count; component++)
        {
            cancellation.ThrowIfCancellationRequested();
            var nodes = components.Nodes(component);
            if (nodes.Length > 1)
            {
                qmf.SolveTogether(nodes.ToArray(), components, network.IsDirected);
            }
            else if (!qmf.IsEndless(nodes[0]))
            {
                qmf.SolveAlone(nodes[0]);
            }
        }

        var b = Array.ConvertAll(qmf.extinction, chance => chance.B);
        var solution = epidemic.IsOneStep
            ? Solution.WithPapersDuration(b, qmf.sizes)
            : new Solution(b, null, qmf.sizes, NoDuration);
        return solution with { Reasons = qmf.reasons };
    }

    private bool IsEndless(int node) => double.IsPositiveInfinity(extinction[node].Y);

    /// <summary>One pass from b = 0, downstream first along the arcs with q = 1. Only endless nodes keep 0.</summary>
    private void StartFromAbove()
    {
        Array.Fill(extinction, ExtinctionProbability.Of(double.PositiveInfinity));
        var components = arcs.Keeping(arc => equations.IsCertain(arcs.Value(arc))).Components(cancellation);
        for (var component = 0; component < components.Count; component++)
        {
            foreach (var node in components.Nodes(component))
            {
                var start = ExtinctionProbability.Of(equations.Node(Sums(node).G).Y);
                Set(node, start, double.IsPositiveInfinity(start.Y) ? double.NaN : 1, Solution.Endless);
            }
        }
    }

    /// <summary>
    /// Σ g and Σ g′ S over a node's arcs, or, given the components, over those that leave its own. The reason is that
    /// of a target with no b, or else of one with no S.
    /// </summary>
    private (double G, double Sizes, string? Reason) Sums(int node, int[]? componentOf = null)
    {
        var gSum = 0.0;
        var sizeSum = 0.0;
        string? reason = null;
        for (var arc = arcs.Offsets[node]; arc < arcs.Offsets[node + 1]; arc++)
        {
            var target = arcs.Targets[arc];
            if (componentOf is null || componentOf[target] != componentOf[node])
            {
                var (g, slope) = equations.Arc(arcs.Value(arc), extinction[target]);
                gSum += g;

                // No finite avalanche reaches an endless node.
                if (!IsEndless(target))
                {
                    sizeSum += slope * sizes[target];
                    reason = double.IsNaN(g) ? reasons[target] : reason ?? reasons[target];
                }
            }
        }

        return (gSum, sizeSum, reason);
    }

    private void SolveAlone(int node)
    {
        var sums = Sums(node);
        var (y, slope) = equations.Node(sums.G);
        Set(node, ExtinctionProbability.Of(y), 1 + slope * sums.Sizes, sums.Reason);
    }

    private void SolveTogether(int[] nodes, StronglyConnectedComponents components, bool isDirected)
    {
        // The rows stay in depth-first order, which the linear solver needs, so each one has to be sorted.
        var matrix = components.Submatrix(arcs, nodes);
        for (var row = 0; row < nodes.Length; row++)
        {
            Array.Sort(matrix.Targets, matrix.Values, matrix.Offsets[row], matrix.Degree(row));
        }

        var outside = Array.ConvertAll(nodes, node => Sums(node, components.ComponentOf));
        var found = Array.ConvertAll(nodes, node => extinction[node]);
        var leaving = Array.ConvertAll(outside, sums => sums.G);
        var solver = new ComponentQmf(matrix, epidemic, leaving, found, maxIterations, cancellation);
        var (hasB, size, reason) = solver.Solve(Array.ConvertAll(outside, sums => sums.Sizes), isDirected);
        var emptyDownstream = outside.Where(sums => sums.Reason is not null);
        reason ??= emptyDownstream.OrderByDescending(sums => double.IsNaN(sums.G)).FirstOrDefault().Reason;
        foreach (var (row, node) in nodes.Index())
        {
            Set(node, hasB ? found[row] : ExtinctionProbability.Of(double.NaN), size?[row] ?? double.NaN, reason);
        }
    }

    private void Set(int node, ExtinctionProbability chance, double size, string? reasonIfEmpty)
    {
        extinction[node] = chance;
        sizes[node] = double.IsFinite(size) ? size : double.NaN;
        reasons[node] = double.IsFinite(size) ? null : reasonIfEmpty ?? Solution.OutOfRange;
    }
}
