using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>An adjacency matrix A in compressed sparse rows, with sorted neighbours.</summary>
internal sealed class Adjacency(int[] offsets, int[] targets, double[]? values = null)
{
    public int[] Offsets { get; } = offsets;

    public int[] Targets { get; } = targets;

    /// <summary>The entry of each arc, or null if all are 1.</summary>
    public double[]? Values { get; } = values;

    public int Size => Offsets.Length - 1;

    public int MaxDegree { get; } = Enumerable.Range(1, offsets.Length - 1).Max(end => offsets[end] - offsets[end - 1]);

    public int Degree(int node) => Offsets[node + 1] - Offsets[node];

    public double Value(int arc) => Values is null ? 1 : Values[arc];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int node) => new(Targets, Offsets[node], Degree(node));

    /// <summary>product = A x. Each row is summed in order, so the result is the same on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] x, double[] product)
    {
        if (Values is not null)
        {
            Multiply(Values, x, product);
            return;
        }

        for (var node = 0; node < product.Length; node++)
        {
            var sum = 0.0;
            foreach (var neighbour in Neighbours(node))
            {
                sum += x[neighbour];
            }

            product[node] = sum;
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

    /// <summary>This matrix in a unit, a power of 2, that brings its largest entry near 1. Zeros are left out.</summary>
    public (Adjacency Matrix, double Unit) Normalised()
    {
        if (Values is not [_, ..])
        {
            return (this, 1);
        }

        var unit = Math.ScaleB(1, Math.ILogB(Math.Max(Values.Max(), double.Epsilon)));
        var entries = Array.ConvertAll(Values, value => value / unit);
        var scaled = new Adjacency(Offsets, Targets, entries);
        return (entries.Contains(0) ? scaled.Keeping(arc => entries[arc] > 0) : scaled, unit);
    }

    /// <summary>This matrix with only some of its arcs.</summary>
    public Adjacency Keeping(Func<int, bool> isKept)
    {
        var starts = new int[Size + 1];
        var ends = Targets[..];
        var entries = Values?[..];
        var count = 0;
        for (int node = 0, arc = 0; node < Size; starts[++node] = count)
        {
            for (; arc < Offsets[node + 1]; arc++)
            {
                ends[count] = Targets[arc];
                entries?[count] = Value(arc);
                count += isKept(arc) ? 1 : 0;
            }
        }

        return new Adjacency(starts, ends[..count], entries?[..count]);
    }

    /// <summary>The arc that goes back along each arc, or −1.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(double[] entries, double[] x, double[] product)
    {
        var starts = Offsets;
        var ends = Targets;
        for (int node = 0, arc = 0; node < product.Length; node++)
        {
            var sum = 0.0;
            for (var end = starts[node + 1]; arc < end; arc++)
            {
                sum += entries[arc] * x[ends[arc]];
            }

            product[node] = sum;
        }
    }
}
