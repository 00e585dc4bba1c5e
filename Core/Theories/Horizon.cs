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
internal sealed class Horizon
{
    /// <summary>Nothing changes any more when c and s move by less than this, relatively, in a step.</summary>
    private const double Still = 1e-13;

    private readonly Adjacency matrix;
    private readonly double p;
    private readonly Extinction[] extinctions;
    private readonly double[] sizes;

    // What a node adds to its neighbours' product and sum, side by side so that one cache miss fetches both.
    private (double Factor, double Term)[] sent,
        next;

    private Horizon(Adjacency matrix, double p)
    {
        this.matrix = matrix;
        this.p = p;
        extinctions = new Extinction[matrix.Size];
        sizes = new double[matrix.Size];
        sent = new (double, double)[matrix.Size];
        next = new (double, double)[matrix.Size];
        Array.Fill(sent, (1 - p, 0));
    }

    public static Solution Solve(Adjacency matrix, double p, int maxSteps, CancellationToken cancellation)
    {
        var horizon = new Horizon(matrix, p);
        Extinction.Iterate(horizon.Step, maxSteps, cancellation);
        return Extinction.Solution(horizon.extinctions, horizon.sizes);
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
                if (c < Extinction.Floor)
                {
                    c = c / Extinction.Floor;
                    exponent += Extinction.FloorExponent;
                }
            }

            var growth = extinctions[node].Advance(t, c, exponent);
            var still = Still + Extinction.Rounding * neighbours.Length;
            changed = changed || growth > still || Math.Abs(size - sizes[node]) > still * size;
            sizes[node] = size;

            var passed = exponent == 0 ? p * c : 0;
            var spared = 1 - p + passed;
            to[node] = (spared, passed * size / spared);
        }

        sent = to;
        next = from;
        return changed;
    }
}
