using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>The size G + 1 − y of a major SIR outbreak from each node, as in <see cref="MessagePassing"/>.</summary>
/// <remarks>
/// For a strongly connected component with a giant, G is the sum of y over all that it leads to. Any other takes the
/// mean size of the major outbreaks of its neighbours downstream, weighted by the chance T x of starting them.
/// </remarks>
internal sealed class GiantComponents(
    Adjacency chances,
    StronglyConnectedComponents components,
    bool[] hasGiant,
    CancellationToken cancellation
)
{
    // Giants that share their descendants could take quadratic time, so the searches have a budget of visits.
    private const double FreeVisits = 2e8;
    private const double VisitsPerEntry = 20;

    /// <summary>For each component, 1 + the last giant whose search met it.</summary>
    private readonly int[] metBy = new int[components.Count];
    private double visitsLeft = FreeVisits + VisitsPerEntry * (chances.Size + chances.Targets.Length);

    /// <summary>Takes each node's x and y. NaN where the size is unknown, or there is no major outbreak.</summary>
    public double[] Sizes(double[] major, double[] reached)
    {
        var sizes = new double[chances.Size];
        for (var component = 0; component < components.Count; component++)
        {
            var size = hasGiant[component] ? GiantSize(component, reached) : MeanDownstream(component, major, sizes);
            foreach (var node in components.Nodes(component))
            {
                // The seed node is infected for certain.
                sizes[node] = size + 1 - reached[node];
            }
        }

        return sizes;
    }

    private double GiantSize(int giant, double[] reached)
    {
        var pending = new Stack<int>([giant]);
        var size = 0.0;
        metBy[giant] = giant + 1;
        while (visitsLeft > 0 && pending.TryPop(out var component))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var node in components.Nodes(component))
            {
                size += reached[node];
                visitsLeft -= 1 + chances.Degree(node);
                foreach (var neighbour in chances.Neighbours(node))
                {
                    var next = components.ComponentOf[neighbour];
                    if (metBy[next] != giant + 1)
                    {
                        metBy[next] = giant + 1;
                        pending.Push(next);
                    }
                }
            }
        }

        return pending.Count == 0 ? size : double.NaN;
    }

    private double MeanDownstream(int component, double[] major, double[] sizes)
    {
        var sum = 0.0;
        var total = 0.0;
        foreach (var node in components.Nodes(component))
        {
            for (var arc = chances.Offsets[node]; arc < chances.Offsets[node + 1]; arc++)
            {
                var target = chances.Targets[arc];
                var chance = chances.Value(arc) * major[target];
                if (components.ComponentOf[target] != component && chance > 0)
                {
                    sum += chance * sizes[target];
                    total += chance;
                }
            }
        }

        return sum / total;
    }
}
