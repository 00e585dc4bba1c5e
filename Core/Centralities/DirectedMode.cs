using System.Runtime.CompilerServices;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>Leading modes of maps that are not symmetric. A node scores by what it can reach.</summary>
internal static class DirectedMode
{
    /// <summary>An entry below this share of the whole counts as 0. Those that should be 0 only decay.</summary>
    private const double Negligible = 1e-30;

    private const double Tolerance = 1e-11;

    /// <summary>A x = Λ x, with sums over the arcs that leave a node. Null with no cycle.</summary>
    public static LeadingMode? OfAdjacency(Adjacency matrix, int maxSteps, CancellationToken cancellation)
    {
        var parts = new StronglyConnectedComponents(matrix.Offsets, matrix.Targets, cancellation);
        var radii = new double[parts.Count];
        var cyclic = parts.WithCycles(matrix).ToList();
        foreach (var (nodes, part) in cyclic)
        {
            radii[parts.PartOf[nodes[0]]] =
                cyclic.Count == 1 ? 1 : SpectralRadius.Of(part, isDirected: true, cancellation).Value;
        }

        if (cyclic is [])
        {
            return null;
        }

        // A leading part that another one reaches must score 0, or that other would grow without bound.
        var start = new double[matrix.Size];
        var isReached = new bool[parts.Count];
        var leading = LeadingMode.Tie * radii.Max();
        for (var part = parts.Count - 1; part >= 0; part--)
        {
            var leads = radii[part] >= leading;
            var wasReached = isReached[part];
            foreach (var node in parts.Nodes(part))
            {
                start[node] = leads && !wasReached ? 1 : 0;
                foreach (var neighbour in matrix.Neighbours(node))
                {
                    isReached[parts.PartOf[neighbour]] |= leads || wasReached;
                }
            }
        }

        return Iterate(matrix.Multiply, start, maxSteps, cancellation);
    }

    /// <summary>
    /// μ m_ij = w_ij Σ m_jk over k ≠ i, summed over the arcs that leave i. Null with no cycle of three nodes or more.
    /// </summary>
    public static LeadingMode? OfNonBacktracking(Adjacency matrix, int maxSteps, CancellationToken cancellation)
    {
        static bool IsTree(Adjacency part) =>
            part.Targets.Length == 2 * (part.Size - 1) && !part.Reverses().Contains(-1);

        var parts = new StronglyConnectedComponents(matrix.Offsets, matrix.Targets, cancellation);
        if (parts.WithCycles(matrix).All(part => IsTree(part.Matrix)))
        {
            return null;
        }

        var map = new NonBacktrackingMap(matrix, matrix.Reverses());
        var mode = Iterate(map.Multiply, Vectors.Filled(matrix.Targets.Length, 1), maxSteps, cancellation);
        var sums = map.SumByNode(mode.Vector);
        Vectors.Normalise(sums);
        return mode with { Vector = sums };
    }

    // Power iteration, shifted by a third of the eigenvalue to damp the rotation of a periodic network.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LeadingMode Iterate(
        Action<double[], double[]> map,
        double[] x,
        int maxSteps,
        CancellationToken cancellation
    )
    {
        var image = new double[x.Length];
        for (var step = 1; ; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Vectors.Normalise(x);
            map(x, image);
            var value = Vectors.Dot(x, image);
            var inverse = 1 / value;
            var residual = 0.0;
            var isSettled = true;
            for (var at = 0; at < x.Length; at++)
            {
                var change = image[at] * inverse - x[at];
                x[at] += 0.75 * change;
                residual += change * change;
                isSettled &= Math.Abs(change) <= Tolerance * x[at] || x[at] < Negligible;

                // Subnormal numbers are slow.
                x[at] = x[at] < 1e-140 ? 0 : x[at];
            }

            if (isSettled || step >= maxSteps || double.IsNaN(residual))
            {
                var vector = Array.ConvertAll(x, entry => entry < Negligible ? 0 : entry);
                return new LeadingMode(value, vector, Math.Sqrt(residual));
            }
        }
    }
}
