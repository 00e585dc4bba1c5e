using System.Runtime.CompilerServices;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary>Quenched mean field without the linearisation, cut off after H steps as the simulation is.</summary>
/// <remarks>
/// c_n(t) is the chance that an avalanche from n ends within t steps, and s_n(t) its mean size if so. From 0 at t = 0:
/// <code>
/// c_n(t+1) = Π (1 − p + p c_m(t))
/// s_n(t+1) = 1 + Σ p c_m(t) s_m(t) / (1 − p + p c_m(t))
/// b_n = c_n(H),   S_n = s_n(H),   T_n = H − Σ_{t=0}^{H−1} c_n(t) / c_n(H)
/// </code>
/// </remarks>
internal sealed class Horizon(Adjacency matrix, double p)
{
    private readonly ExtinctionCurve[] curves = new ExtinctionCurve[matrix.Size];
    private readonly double[] sizes = new double[matrix.Size];

    // What a node adds to its neighbours' product and sum, side by side so that one cache miss fetches both.
    private (double Factor, double Term)[] sent = Enumerable.Repeat((1 - p, 0.0), matrix.Size).ToArray();
    private (double Factor, double Term)[] next = new (double, double)[matrix.Size];

    public static Solution Solve(Adjacency matrix, double p, int maxSteps, CancellationToken cancellation)
    {
        var horizon = new Horizon(matrix, p);
        ExtinctionCurve.Iterate(horizon.Step, maxSteps, cancellation);
        return ExtinctionCurve.Solution(horizon.curves, horizon.sizes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int t)
    {
        var changed = false;
        var from = sent;
        var to = next;
        for (var node = 0; node < to.Length; node++)
        {
            var c = 1.0;
            var exponent = 0L;
            var size = 1.0;
            var neighbours = matrix.Neighbours(node);
            foreach (var neighbour in neighbours)
            {
                var (factor, term) = from[neighbour];
                c *= factor;
                size += term;
                if (c < ExtinctionCurve.Floor)
                {
                    c /= ExtinctionCurve.Floor;
                    exponent += ExtinctionCurve.FloorExponent;
                }
            }

            var growth = curves[node].Advance(t, c, exponent);
            var tolerance = ExtinctionCurve.Tolerance(neighbours.Length);
            changed = changed || growth > tolerance || Math.Abs(size - sizes[node]) > tolerance * size;
            sizes[node] = size;

            var passed = exponent == 0 ? p * c : 0;
            var spared = 1 - p + passed;
            to[node] = (spared, passed * size / spared);
        }

        (sent, next) = (next, sent);
        return changed;
    }
}
