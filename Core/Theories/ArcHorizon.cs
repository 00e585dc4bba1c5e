using System.Runtime.CompilerServices;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Theories;

/// <summary><see cref="Horizon"/> with a chance q on each arc, and a chance r of recovery after each step.</summary>
/// <remarks>
/// Over the arcs i → j, from c = s = 0:
/// <code>
/// o_i = r + (1 − r) c_i
/// c_i ← o_i Π (1 − q + q c_j)
/// s_i ← 1 + (1 − r) c_i (s_i − 1) / o_i + Σ q c_j s_j / (1 − q + q c_j)
/// </code>
/// "Alive" is 1 − c. It is computed beside c, because paths in a directed network can multiply it by any amount.
/// </remarks>
internal sealed class ArcHorizon(Network network, double[] chances, double recovery)
{
    /// <summary>Arcs with q = 1 add up exponents along every path. Below this, c is 0 before they overflow.</summary>
    private const long LeastExponent = -(1L << 60);

    /// <summary>A smaller 1 − c counts as 0, which keeps slow subnormal numbers away.</summary>
    private const double LeastAlive = 1e-280;

    private readonly ExtinctionCurve[] curves = new ExtinctionCurve[network.NodeCount];
    private State[] now = Enumerable.Repeat(new State(0, 0, Alive: 1, 0), network.NodeCount).ToArray();
    private State[] next = new State[network.NodeCount];

    public static Solution Solve(
        Network network,
        double[] chances,
        double recovery,
        int maxSteps,
        CancellationToken cancellation
    )
    {
        var horizon = new ArcHorizon(network, chances, recovery);
        ExtinctionCurve.Iterate(horizon.Step, maxSteps, cancellation);
        var solution = ExtinctionCurve.Solution(horizon.curves, Array.ConvertAll(horizon.now, state => state.Size));
        return solution.WithEndless(node => horizon.now[node].Scaled == 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int t)
    {
        var changed = false;
        var from = now;
        var offsets = network.Offsets;
        var targets = network.Targets;
        for (var node = 0; node < from.Length; node++)
        {
            var old = from[node];
            var stays = (1 - recovery) * old.Ended;
            var c = recovery + stays;
            var exponent = 0L;
            var alive = (1 - recovery) * old.Alive;
            var size = 1 + stays * (old.Size - 1) / c;
            for (int arc = offsets[node], end = offsets[node + 1]; arc < end && c > 0; arc++)
            {
                var q = chances[arc];
                var target = from[targets[arc]];
                alive += (1 - alive) * (q * target.Alive);
                if (q < 1)
                {
                    var passed = q * target.Ended;
                    var spared = 1 - q + passed;
                    c *= spared;
                    size += passed * target.Size / spared;
                }
                else
                {
                    // The factor is c_j itself, however small.
                    exponent += target.Exponent;
                    c = exponent < LeastExponent ? 0 : c * target.Scaled;
                    size += target.Size;
                }

                if (c < ExtinctionCurve.Floor)
                {
                    c /= ExtinctionCurve.Floor;
                    exponent += ExtinctionCurve.FloorExponent;
                }
            }

            if (c == 0)
            {
                next[node] = old;
                continue;
            }

            // The smaller of c and 1 − c is the precise one, and gives the other.
            if (alive < 0.5)
            {
                c = 1 - alive;
                alive = alive < LeastAlive ? 0 : alive;
            }
            else
            {
                alive = exponent == 0 ? 1 - c : 1;
            }

            var growth = curves[node].Advance(t, c, exponent);
            var tolerance = ExtinctionCurve.Tolerance(network.Degree(node));
            changed = changed || growth > tolerance || Math.Abs(size - old.Size) > tolerance * size;
            next[node] = new State(c, exponent, alive, size);
        }

        (now, next) = (next, now);
        return changed;
    }

    /// <summary>c = Scaled × 2^Exponent, 1 − c and s.</summary>
    private readonly record struct State(double Scaled, long Exponent, double Alive, double Size)
    {
        /// <summary>c, or 0 if it is so small that it would vanish when added to r or 1 − q.</summary>
        public double Ended => Exponent == 0 ? Scaled : 0;
    }
}
