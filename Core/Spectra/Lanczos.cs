using MathNet.Numerics.LinearAlgebra;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Spectra;

/// <summary>The largest adjacency eigenvalue, by Lanczos' three-term recurrence from the all-ones vector.</summary>
internal static class Lanczos
{
    public static double LargestEigenvalue(Network network)
    {
        var n = network.NodeCount;
        var previous = new double[n];
        var current = Enumerable.Repeat(1 / Math.Sqrt(n), n).ToArray();
        List<double> alpha = [], beta = [];
        while (true)
        {
            double dot = 0, norm = 0;
            for (var node = 0; node < n; node++)
            {
                var sum = beta.Count > 0 ? -beta[^1] * previous[node] : 0;
                foreach (var neighbour in network.Neighbours(node))
                {
                    sum += current[neighbour];
                }

                dot += (previous[node] = sum) * current[node];
            }

            for (var node = 0; node < n; node++)
            {
                previous[node] -= dot * current[node];
                norm += previous[node] * previous[node];
            }

            alpha.Add(dot);
            beta.Add(norm = Math.Sqrt(norm));
            var ritz = Matrix<double>.Build
                .Dense(alpha.Count, alpha.Count, (i, j) => i == j ? alpha[i] : Math.Abs(i - j) == 1 ? beta[Math.Min(i, j)] : 0)
                .Evd(Symmetricity.Symmetric);
            var largest = ritz.EigenValues[^1].Real;
            if (norm * Math.Abs(ritz.EigenVectors[alpha.Count - 1, alpha.Count - 1]) <= 1e-10 * largest)
            {
                return largest;
            }

            (previous, current) = (current, Array.ConvertAll(previous, value => value / norm));
        }
    }
}
