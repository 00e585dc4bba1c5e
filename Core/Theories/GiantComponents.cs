using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>The size of a major SIR outbreak from each node, where each part above its threshold has a giant.</summary>
internal sealed class GiantComponents(
    Adjacency chances,
    StronglyConnectedComponents parts,
    Func<int, bool> hasGiant,
    CancellationToken cancellation
)
{
    /// <summary>The last giant whose search met each part, counted from 1.</summary>
    private readonly int[] metBy = new int[parts.Count];

    /// <summary>Giants that share their descendants could take quadratic time.</summary>
    private double visitsLeft = 2e8 + 20.0 * (chances.Size + chances.Targets.Length);

    /// <summary>NaN where it is unknown, or there is no major outbreak.</summary>
    /// <param name="major">Each node's chance of reaching a giant.</param>
    /// <param name="reached">Each node's chance of being reached from one.</param>
    public double[] Sizes(double[] major, double[] reached)
    {
        var sizes = new double[chances.Size];
        for (var part = 0; part < parts.Count; part++)
        {
            var size = hasGiant(part) ? Descendants(part, reached) : MeanDownstream(part, major, sizes);
            foreach (var node in parts.Nodes(part))
            {
                // The seed is infected for certain.
                sizes[node] = size + 1 - reached[node];
            }
        }

        return sizes;
    }

    private double Descendants(int giant, double[] reached)
    {
        var open = new Stack<int>([giant]);
        var size = 0.0;
        metBy[giant] = giant + 1;
        while (visitsLeft > 0 && open.TryPop(out var part))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var node in parts.Nodes(part))
            {
                size += reached[node];
                visitsLeft -= 1 + chances.Degree(node);
                foreach (var neighbour in chances.Neighbours(node))
                {
                    if (parts.PartOf[neighbour] is var next && metBy[next] != giant + 1)
                    {
                        metBy[next] = giant + 1;
                        open.Push(next);
                    }
                }
            }
        }

        return open.Count == 0 ? size : double.NaN;
    }

    // The arcs that leave a part count by their chance of starting a major outbreak.
    private double MeanDownstream(int part, double[] major, double[] sizes)
    {
        var sum = 0.0;
        var total = 0.0;
        foreach (var node in parts.Nodes(part))
        {
            for (var arc = chances.Offsets[node]; arc < chances.Offsets[node + 1]; arc++)
            {
                var target = chances.Targets[arc];
                if (parts.PartOf[target] != part && chances.Value(arc) * major[target] is > 0 and var chance)
                {
                    sum += chance * sizes[target];
                    total += chance;
                }
            }
        }

        return sum / total;
    }
}
