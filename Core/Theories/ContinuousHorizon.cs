using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary><see cref="Horizon"/> in continuous time, with a rate a on each arc.</summary>
/// <remarks>
/// The unknowns are u = 1 − c, d = c′, z = c s, c and w. Over the arcs i → j, with L_i = 1 + Σ a u_j:
/// <code>
/// u′ = Σ a u_j − L u,   d′ = c Σ a d_j − L d,   z′ = 1 + c Σ a z_j − L z,   c′ = 1 − L c,   w′ = t d
/// b = c(H),   S = z(H) / c(H),   T = w(H) / c(H)
/// </code>
/// Only the losses L are stiff: u never rises, so c_i Σ a u_j ≤ u_i, which bounds the spectrum of the coupling by 1 at
/// any rates. Euler steps that are implicit in L alone therefore need no linear system. They add only positive terms,
/// so small values keep their precision. Extrapolation to a step of zero gives the eighth order and an error estimate.
/// </remarks>
internal sealed class ContinuousHorizon(Adjacency matrix, (int, int)[] places, CancellationToken cancellation)
{
    /// <summary>The lanes of a node's vector.</summary>
    private const int U = 0;
    private const int D = 1;
    private const int Z = 2;
    private const int C = 3;

    /// <summary>The relative error allowed to the seventh order in one step, for about six digits in the end.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>The integration ends when what is still to come is below this share of every value.</summary>
    private const double Negligible = 1e-8;

    /// <summary>Some hundreds of attempted steps cover the fastest rates, and then a few each period.</summary>
    private const int MostAttempts = 10_000;
    private const int MostAttemptsPerPeriod = 200;

    /// <summary>The next step is a safe share of the one that would just pass, within factors of the last.</summary>
    private const double Safety = 0.85;
    private const double LeastGrowth = 0.2;
    private const double MostGrowth = 3;

    /// <summary>The Euler steps in a step. One alone would leave a stiff node behind those that it follows.</summary>
    private static readonly int[] Divisions = [2, 3, 4, 5, 6, 7, 8, 9];

    /// <summary>The nodes take each Euler step in the order of their places.</summary>
    private readonly int[] order = [.. Enumerable.Range(0, matrix.Size).OrderBy(node => places[node])];

    /// <summary>The fast arcs whose target has already taken the Euler step when their source takes it.</summary>
    private readonly bool[] isAhead =
    [
        .. from node in Enumerable.Range(0, matrix.Size)
        from arc in Enumerable.Range(matrix.Offsets[node], matrix.Degree(node))
        select IsFast(matrix.Value(arc)) && places[matrix.Targets[arc]].CompareTo(places[node]) < 0,
    ];
    private readonly State error = new(matrix.Size);
    private State now = new(matrix.Size);
    private State next = new(matrix.Size);
    private State euler = new(matrix.Size);
    private State spare = new(matrix.Size);
    private double time;

    public static Solution Solve(Network network, double[] rates, int maxTime, CancellationToken cancellation)
    {
        // A node with fast arcs follows their targets at once, so targets step first, or a chain would lag a step at
        // each link. On a cycle of fast arcs some must lag: those to a node with a higher total rate, which passes on
        // little. Nodes that share a place do not see each other's new values, so equal nodes get equal values.
        var matrix = new Adjacency(network.Offsets, network.Targets, rates);
        var components = matrix.Keeping(arc => IsFast(rates[arc])).Components(cancellation);
        (int, int)[] places = [.. components.ComponentOf.Zip(matrix.RowSums().Select(Math.ILogB))];
        var horizon = new ContinuousHorizon(matrix, places, cancellation);
        if (!horizon.Integrate(maxTime))
        {
            var reason = FormattableString.Invariant($"the solver did not converge beyond time {horizon.time:G3}");
            return new Solution(null, null, null, reason);
        }

        var y = horizon.now.Y;
        return new Solution(
            Array.ConvertAll(y, node => node[U] < node[C] ? 1 - node[U] : node[C]),
            [.. y.Zip(horizon.now.W, (node, moment) => moment / node[C])],
            Array.ConvertAll(y, node => node[Z] / node[C])
        );
    }

    /// <summary>Lagrange's weight of one of some divisions, in extrapolating them to an Euler step of 0.</summary>
    private static double Weight(int division, int[] among) =>
        among.Except([division]).Aggregate(1.0, (weight, other) => weight * division / (division - other));

    /// <summary>Whether an arc transmits faster than its source recovers.</summary>
    private static bool IsFast(double rate) => rate > 1;

    private bool Integrate(int maxTime)
    {
        Array.Fill(now.Y, Vector256.Create(1.0, 1, 0, 0));

        // The first step is a hundredth of the shortest time scale.
        var step = 0.01 / (1 + matrix.Values!.DefaultIfEmpty().Max());
        for (var attempts = 0; time < maxTime; attempts++)
        {
            if (attempts > MostAttempts + MostAttemptsPerPeriod * time || !(time + step > time))
            {
                return false;
            }

            var end = Math.Min(maxTime, time + step);
            Extrapolate(end - time);
            var (excess, hasConverged) = EstimateError(end);
            var growth = Safety * Math.Pow(excess, -1.0 / Divisions.Length);
            step = (end - time) * (double.IsNaN(excess) ? LeastGrowth : Math.Clamp(growth, LeastGrowth, MostGrowth));
            if (excess <= 1)
            {
                (now, next) = (next, now);
                time = hasConverged ? maxTime : end;
            }
        }

        return true;
    }

    private void Extrapolate(double step)
    {
        next.Clear();
        error.Clear();
        foreach (var division in Divisions)
        {
            var h = step / division;
            for (var done = 0; done < division; done++)
            {
                cancellation.ThrowIfCancellationRequested();
                Euler(done == 0 ? now : euler, spare, h, time + (done + 1) * h);
                (euler, spare) = (spare, euler);
            }

            // The seventh order leaves out the first division.
            var weight = Weight(division, Divisions);
            next.Add(weight, euler);
            error.Add(weight - (division == Divisions[0] ? 0 : Weight(division, Divisions[1..])), euler);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Euler(State from, State to, double h, double end)
    {
        var y = from.Y;
        var offsets = matrix.Offsets;
        var targets = matrix.Targets;
        var rates = matrix.Values!;
        foreach (var node in order)
        {
            var sum = Vector256<double>.Zero;
            for (int arc = offsets[node], last = offsets[node + 1]; arc < last; arc++)
            {
                sum += rates[arc] * (isAhead[arc] ? to.Y : y)[targets[arc]];
            }

            var kept = 1 / (1 + h * (1 + sum[U]));
            var c = (y[node][C] + h) * kept;
            var moved = (y[node] + h * Vector256.Create(sum[U], c * sum[D], 1 + c * sum[Z], 1)) * kept;
            to.Y[node] = moved;
            to.W[node] = from.W[node] + h * end * moved[D];
        }
    }

    /// <summary>The largest error of the step over its tolerance, and whether nothing changes any more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Excess, bool HasConverged) EstimateError(double end)
    {
        // Paths multiply a small u or d by at most the largest size, so far below its inverse they do not matter.
        var largest = next.Y.Max(y => Math.Abs(y[Z] / y[C]));
        var floor = 0.1 / largest;
        var errors = Vector256<double>.Zero;
        var momentError = 0.0;
        var hasConverged = true;
        for (var node = 0; node < next.Y.Length; node++)
        {
            var y = Vector256.Max(next.Y[node], Vector256<double>.Zero);
            next.Y[node] = y;
            var w = Math.Abs(next.W[node]);
            var squared = end * end;

            // An error in d lasts only for a time of 1/L, which is about c.
            var brief = 1 + (end - time) / y[C];
            var scale = Vector256.Create(y[U] + floor, (y[D] + floor * w / squared) * brief, y[Z], y[C]);
            errors = Vector256.Max(errors, Vector256.Abs(error.Y[node]) / scale);
            momentError = Math.Max(momentError, Math.Abs(error.W[node]) / w);
            hasConverged &= y[D] * squared * largest <= Negligible * w;
        }

        var worst = Math.Max(Math.Max(errors[U], errors[D]), Math.Max(errors[Z], errors[C]));
        return (Math.Max(worst, momentError) / Tolerance, hasConverged);
    }

    private sealed class State(int size)
    {
        /// <summary>Each node's vector (u, d, z, c).</summary>
        public Vector256<double>[] Y { get; } = new Vector256<double>[size];

        public double[] W { get; } = new double[size];

        public void Clear()
        {
            Array.Clear(Y);
            Array.Clear(W);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(double weight, State other)
        {
            for (var node = 0; node < Y.Length; node++)
            {
                Y[node] += weight * other.Y[node];
                W[node] += weight * other.W[node];
            }
        }
    }
}
