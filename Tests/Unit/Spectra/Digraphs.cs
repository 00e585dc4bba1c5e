using MathNet.Numerics.LinearAlgebra;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Spectra;

/// <summary>Networks with weights, and their dense matrices.</summary>
internal static class Digraphs
{
    public static Network Of(IEnumerable<(int From, int To, double Weight)> arcs, bool directed = true) =>
        Network.FromEdges(arcs.Select(arc => ($"{arc.From}", $"{arc.To}", arc.Weight)), directed);

    public static Network Cycle(params double[] weights) =>
        Of(weights.Select((weight, node) => (node, (node + 1) % weights.Length, weight)));

    /// <summary>Random arcs beside the cycle 0 → 1 → 2, with weights from 0.1 to 10.</summary>
    public static Network Random(int nodes, int arcs, int seed, bool directed = true)
    {
        var random = new Random(seed);
        var pairs = Enumerable.Range(0, arcs).Select(_ => (From: random.Next(nodes), To: random.Next(nodes)));
        return Of(
            pairs
                .Concat<(int From, int To)>([(0, 1), (1, 2), (2, 0)])
                .Select(pair => (pair.From, pair.To, Math.Pow(10, 2 * random.NextDouble() - 1))),
            directed
        );
    }

    public static Matrix<double> Dense(Network network) =>
        Matrix<double>.Build.Dense(network.NodeCount, network.NodeCount, network.Weight);

    /// <summary>Gelfand's formula: squaring 60 times gives ‖A^k‖^(1/k) for k = 2^60, with no subtraction.</summary>
    public static double Radius(Matrix<double> matrix)
    {
        var logarithm = 0.0;
        for (var round = 0; round < 60; round++)
        {
            var norm = matrix.L1Norm();
            logarithm += Math.ScaleB(Math.Log(norm), -round);
            matrix = (matrix / norm).Power(2);
        }

        return Math.Exp(logarithm);
    }
}
