using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>An adjacency matrix A in compressed sparse rows, with sorted neighbours.</summary>
internal sealed class Adjacency(int[] offsets, int[] targets)
{
    public int[] Offsets { get; } = offsets;

    public int[] Targets { get; } = targets;

    public int Size => Offsets.Length - 1;

    public int MaxDegree { get; } = Enumerable.Range(1, offsets.Length - 1).Max(end => offsets[end] - offsets[end - 1]);

    public int Degree(int node) => Offsets[node + 1] - Offsets[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int node) => new(Targets, Offsets[node], Degree(node));

    /// <summary>product = A x. Each row is summed in order, so the result is the same on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] x, double[] product)
    {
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
}
