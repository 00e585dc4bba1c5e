using System.Runtime.CompilerServices;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Centralities;

/// <summary>Leading eigenvectors of maps that are not symmetric. A node scores by what it can reach.</summary>
internal sealed class PowerIteration(Adjacency matrix, int maxSteps, CancellationToken cancellation)
{
    /// <summary>Full steps would oscillate on a periodic network, so each goes only this share of the way.</summary>
    private const double Damping = 0.75;

    /// <summary>An entry of the unit vector below this counts as 0, since those that should be 0 only decay.</summary>
    private const double Negligible = 1e-30;

    /// <summary>A smaller entry is set to 0 at once, before it decays into the slow subnormal numbers.</summary>
    private const double LeastEntry = 1e-140;

    /// <summary>The relative residual that every entry must reach, with a margin below the ten digits of Λ.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>A x = Λ x, with sums over the arcs that leave a node. Null with no cycle.</summary>
    public Eigenpair? OfAdjacency()
    {
        var components = matrix.Components(cancellation);
        var cyclic = components.WithCycles(matrix).ToList();
        if (cyclic is [])
        {
            return null;
        }

        // The radii only tell which components lead, so a lone component needs none.
        var radii = new double[components.Count];
        foreach (var (nodes, component) in cyclic)
        {
            radii[components.ComponentOf[nodes[0]]] =
                cyclic.Count == 1 ? 1 : SpectralRadius.Of(component, isDirected: true, cancellation).Value;
        }

        // A leading component that another one reaches must score 0, or that other would grow without bound.
        var start = new double[matrix.Size];
        var isReached = new bool[components.Count];
        var leading = Eigenpair.Tie * radii.Max();
        for (var component = components.Count - 1; component >= 0; component--)
        {
            var leads = radii[component] >= leading;
            var wasReached = isReached[component];
            foreach (var node in components.Nodes(component))
            {
                start[node] = leads && !wasReached ? 1 : 0;
                foreach (var neighbour in matrix.Neighbours(node))
                {
                    isReached[components.ComponentOf[neighbour]] |= leads || wasReached;
                }
            }
        }

        return Iterate(matrix.Multiply, start);
    }

    /// <summary>
    /// μ m_ij = w_ij Σ m_jk over k ≠ i, summed over the arcs that leave i. Null with no cycle of three nodes or more.
    /// </summary>
    public Eigenpair? OfNonBacktracking()
    {
        if (!new NonBacktracking(matrix, isDirected: true, cancellation).HasCycle)
        {
            return null;
        }

        var map = new NonBacktrackingMap(matrix, matrix.Reverses());
        var byArc = Iterate(map.Multiply, Vectors.Filled(matrix.Targets.Length, 1));
        var sums = map.SumByNode(byArc.Vector);
        Vectors.Normalise(sums);
        return byArc with { Vector = sums };
    }

    // x ← ¼ x + ¾ M x / Λ. This shifts M by a third of its eigenvalue, to damp the rotation of a periodic network.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Eigenpair Iterate(Action<double[], double[]> map, double[] x)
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
            var hasConverged = true;
            for (var at = 0; at < x.Length; at++)
            {
                var change = image[at] * inverse - x[at];
                x[at] += Damping * change;
                residual += change * change;
                hasConverged &= Math.Abs(change) <= Tolerance * x[at] || x[at] < Negligible;
                x[at] = x[at] < LeastEntry ? 0 : x[at];
            }

            if (hasConverged || step >= maxSteps || double.IsNaN(residual))
            {
                var vector = Array.ConvertAll(x, entry => entry < Negligible ? 0 : entry);
                return new Eigenpair(value, vector, Math.Sqrt(residual));
            }
        }
    }
}
