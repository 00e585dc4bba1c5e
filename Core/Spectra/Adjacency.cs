using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>An adjacency matrix A in compressed sparse rows, with sorted neighbours.</summary>
/// <remarks>Node i has the arcs from Offsets[i] up to Offsets[i + 1]. With no Values, every arc's entry is 1.</remarks>
internal sealed record Adjacency(int[] Offsets, int[] Targets, double[]? Values = null)
{
    public int Size => Offsets.Length - 1;

    public int MaxDegree { get; } = Enumerable.Range(1, Offsets.Length - 1).Max(end => Offsets[end] - Offsets[end - 1]);

    public int Degree(int node) => Offsets[node + 1] - Offsets[node];

    public double Value(int arc) => Values is null ? 1 : Values[arc];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int node) => new(Targets, Offsets[node], Degree(node));

    /// <summary>One entry of A x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RowProduct(int node, double[] x) => Sum(Targets, Values, Offsets[node], Offsets[node + 1], x);

    /// <summary>product = A x. Each row is summed in order, so the result is the same on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] x, double[] product)
    {
        // RowProduct would load these again for each row, which takes up to a quarter longer.
        var offsets = Offsets;
        var targets = Targets;
        var values = Values;
        for (int node = 0, first = 0; node < product.Length; node++)
        {
            var end = offsets[node + 1];
            product[node] = Sum(targets, values, first, end, x);
            first = end;
        }
    }

    /// <summary>The symmetric map x → W A W x for a diagonal W. It follows later changes to the weights.</summary>
    public Action<double[], double[]> Scaled(double[] weights)
    {
        var weighted = new double[Size];
        return (x, product) =>
        {
            Vectors.Multiply(weights, x, weighted);
            Multiply(weighted, product);
            Vectors.Multiply(weights, product, product);
        };
    }

    public double[] RowSums()
    {
        var sums = new double[Size];
        Multiply(Vectors.Filled(Size, 1), sums);
        return sums;
    }

    public StronglyConnectedComponents Components(CancellationToken cancellation) =>
        new(Offsets, Targets, cancellation);

    /// <summary>The matrix with every arc reversed.</summary>
    public Adjacency Transposed()
    {
        var starts = new int[Size + 1];
        foreach (var target in Targets)
        {
            starts[target + 1]++;
        }

        for (var node = 0; node < Size; node++)
        {
            starts[node + 1] += starts[node];
        }

        var next = starts[..];
        var sources = new int[Targets.Length];
        var entries = Values?[..];
        for (var node = 0; node < Size; node++)
        {
            for (var arc = Offsets[node]; arc < Offsets[node + 1]; arc++)
            {
                var at = next[Targets[arc]]++;
                sources[at] = node;
                entries?[at] = Value(arc);
            }
        }

        return new Adjacency(starts, sources, entries);
    }

    /// <summary>This matrix divided by a unit, the power of 2 that brings its largest entry near 1.</summary>
    public (Adjacency Matrix, double Unit) Normalised()
    {
        var unit = Values is null or [] ? 1 : Math.ScaleB(1, Math.ILogB(Math.Max(Values.Max(), double.Epsilon)));
        var scaled = this with { Values = Values?.Select(value => value / unit).ToArray() };
        return (scaled.WithoutZeros(), unit);
    }

    public Adjacency WithoutZeros() =>
        Values is not null && Values.Contains(0) ? Keeping(arc => Values[arc] > 0) : this;

    /// <summary>This matrix with only some of its arcs.</summary>
    public Adjacency Keeping(Func<int, bool> isKept) =>
        Submatrix([.. Enumerable.Range(0, Size)], (_, arc) => isKept(arc));

    /// <summary>A row for each of these nodes, with each (row, arc) that is kept. Targets keep their numbers.</summary>
    public Adjacency Submatrix(int[] nodes, Func<int, int, bool> isKept)
    {
        var starts = new int[nodes.Length + 1];
        var targets = new int[nodes.Sum(Degree)];
        var values = Values is null ? null : new double[targets.Length];
        var count = 0;
        for (var row = 0; row < nodes.Length; row++)
        {
            for (var arc = Offsets[nodes[row]]; arc < Offsets[nodes[row] + 1]; arc++)
            {
                // An arc that is not kept is overwritten by the next.
                targets[count] = Targets[arc];
                values?[count] = Value(arc);
                count += isKept(row, arc) ? 1 : 0;
            }

            starts[row + 1] = count;
        }

        return new Adjacency(starts, targets[..count], values?[..count]);
    }

    /// <summary>For each arc i → j, the arc j → i, or −1 if there is none.</summary>
    public int[] Reverses()
    {
        var reverses = new int[Targets.Length];
        for (var node = 0; node < Size; node++)
        {
            for (var arc = Offsets[node]; arc < Offsets[node + 1]; arc++)
            {
                var place = Neighbours(Targets[arc]).BinarySearch(node);
                reverses[arc] = place < 0 ? -1 : Offsets[Targets[arc]] + place;
            }
        }

        return reverses;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(int[] targets, double[]? values, int first, int end, double[] x)
    {
        var sum = 0.0;
        if (values is null)
        {
            foreach (var target in targets.AsSpan(first, end - first))
            {
                sum += x[target];
            }

            return sum;
        }

        for (var arc = first; arc < end; arc++)
        {
            sum += values[arc] * x[targets[arc]];
        }

        return sum;
    }
}
