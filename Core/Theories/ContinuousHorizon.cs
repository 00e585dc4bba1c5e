using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Core.Theories;

/// <summary><see cref="Horizon"/> in continuous time, with a rate a on each arc.</summary>
/// <remarks>
/// A vector holds u = 1 − c, d = c′, z = c s and c. Over the arcs i → j, with L_i = 1 + Σ a u_j:
/// <code>
/// u′ = Σ a u_j − L u,   d′ = c Σ a d_j − L d,   z′ = 1 + c Σ a z_j − L z,   c′ = 1 − L c,   w′ = t d
/// b = c(H),   S = z(H) / c(H),   T = w(H) / c(H)
/// </code>
/// Only the losses L are stiff: u never rises, so c_i Σ a u_j ≤ u_i, which bounds the spectrum of the coupling by 1 at
/// any rates. Euler steps that are implicit in L alone therefore need no linear system. They add only positive terms,
/// so small values keep their precision. Extrapolation to a step of zero gives the eighth order and an error estimate.
/// </remarks>
internal sealed class ContinuousHorizon
{
    /// <summary>Of the relative error of the seventh order in one step.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>The integration ends when what is still to come is below this share of every value.</summary>
    private const double Still = 1e-8;

    /// <summary>From 2, since one Euler step leaves a stiff node behind those that it follows.</summary>
    private static readonly int[] Divisions = [2, 3, 4, 5, 6, 7, 8, 9];

    private readonly Network network;
    private readonly double[] rates;
    private readonly int[] order;

    /// <summary>The arcs whose target has already taken the Euler step when their source takes it.</summary>
    private readonly bool[] isAhead;
    private readonly State error;
    private State now,
        next,
        euler,
        spare;
    private double time;

    private ContinuousHorizon(Network network, double[] rates, CancellationToken cancellation)
    {
        this.network = network;
        this.rates = rates;
        State Zero() => new(new Vector256<double>[network.NodeCount], new double[network.NodeCount]);
        (error, now, next, euler, spare) = (Zero(), Zero(), Zero(), Zero(), Zero());
        Array.Fill(now.Y, Vector256.Create(1.0, 1, 0, 0));

        // Stiff nodes follow their targets at once, so a chain of them must not lag a step at each link. Within a cycle
        // of fast arcs only those to a stiffer node lag, since it passes on little. Equal nodes get equal values.
        var parts = ArcSubset.Parts(network, IsFast, cancellation);
        var sums = new Adjacency(network.Offsets, network.Targets, rates).RowSums();
        (int, int) Place(int node) => (parts.PartOf[node], Math.ILogB(sums[node]));
        order = [.. Enumerable.Range(0, network.NodeCount).OrderBy(Place)];
        isAhead = new bool[rates.Length];
        foreach (var node in order)
        {
            for (var arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                isAhead[arc] = IsFast(arc) && Place(network.Targets[arc]).CompareTo(Place(node)) < 0;
            }
        }
    }

    public static Solution Solve(Network network, double[] rates, int maxTime, CancellationToken cancellation)
    {
        var horizon = new ContinuousHorizon(network, rates, cancellation);
        if (!horizon.Integrate(maxTime, cancellation))
        {
            var reason = FormattableString.Invariant($"the solver did not converge beyond time {horizon.time:G3}");
            return new Solution(null, null, null, reason);
        }

        var (y, w) = horizon.now;
        return new Solution(
            Array.ConvertAll(y, node => node[0] < node[3] ? 1 - node[0] : node[3]),
            [.. y.Zip(w, (node, moment) => moment / node[3])],
            Array.ConvertAll(y, node => node[2] / node[3])
        );
    }

    /// <summary>The weight of one division in the polynomial through those from the first given, at step 0.</summary>
    private static double Weight(int division, int first) =>
        division < first
            ? 0
            : Divisions
                .Where(other => other >= first && other != division)
                .Aggregate(1.0, (weight, other) => weight * division / (division - other));

    private bool IsFast(int arc) => rates[arc] > 1;

    private bool Integrate(int maxTime, CancellationToken cancellation)
    {
        var step = 0.01 / (1 + rates.DefaultIfEmpty().Max());
        for (var attempts = 0; time < maxTime; attempts++)
        {
            // Some hundreds of steps cover the fastest rates, and then a few each infectious period.
            if (attempts > 10_000 + 200 * time || !(time + step > time))
            {
                return false;
            }

            var end = Math.Min(maxTime, time + step);
            Extrapolate(end - time, cancellation);
            var (excess, isStill) = Judge(end);
            step =
                (end - time)
                * (double.IsNaN(excess) ? 0.2 : Math.Clamp(0.85 * Math.Pow(excess, -1.0 / Divisions.Length), 0.2, 3));
            if (excess <= 1)
            {
                (now, next, time) = (next, now, isStill ? maxTime : end);
            }
        }

        return true;
    }

    private void Extrapolate(double step, CancellationToken cancellation)
    {
        next.Clear();
        error.Clear();
        foreach (var division in Divisions)
        {
            var h = step / division;
            for (var part = 0; part < division; part++)
            {
                cancellation.ThrowIfCancellationRequested();
                Euler(part == 0 ? now : euler, spare, h, time + (part + 1) * h);
                (euler, spare) = (spare, euler);
            }

            var weight = Weight(division, Divisions[0]);
            next.Add(weight, euler);
            error.Add(weight - Weight(division, Divisions[1]), euler);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Euler(State from, State to, double h, double end)
    {
        var y = from.Y;
        var offsets = network.Offsets;
        var targets = network.Targets;
        foreach (var node in order)
        {
            var sum = Vector256<double>.Zero;
            for (int arc = offsets[node], last = offsets[node + 1]; arc < last; arc++)
            {
                sum += rates[arc] * (isAhead[arc] ? to.Y : y)[targets[arc]];
            }

            var kept = 1 / (1 + h * (1 + sum[0]));
            var c = (y[node][3] + h) * kept;
            var moved = (y[node] + h * Vector256.Create(sum[0], c * sum[1], 1 + c * sum[2], 1)) * kept;
            to.Y[node] = moved;
            to.W[node] = from.W[node] + h * end * moved[1];
        }
    }

    /// <summary>The largest error of the step over its tolerance, and whether nothing changes any more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Excess, bool IsStill) Judge(double end)
    {
        // A size is the factor by which paths multiply a small u or d. Far below its inverse they no longer matter.
        var largest = next.Y.Max(y => Math.Abs(y[2] / y[3]));
        var floor = 0.1 / largest;
        var errors = Vector256<double>.Zero;
        var momentError = 0.0;
        var isStill = true;
        for (var node = 0; node < next.Y.Length; node++)
        {
            var y = next.Y[node] = Vector256.Max(next.Y[node], Vector256<double>.Zero);
            var w = Math.Abs(next.W[node]);
            var squared = end * end;

            // An error in d lasts only for a time of 1/L, which is about c.
            var brief = 1 + (end - time) / y[3];
            var scale = Vector256.Create(y[0] + floor, (y[1] + floor * w / squared) * brief, y[2], y[3]);
            errors = Vector256.Max(errors, Vector256.Abs(error.Y[node]) / scale);
            momentError = Math.Max(momentError, Math.Abs(error.W[node]) / w);
            isStill &= y[1] * squared * largest <= Still * w;
        }

        var worst = Math.Max(Math.Max(errors[0], errors[1]), Math.Max(errors[2], errors[3]));
        return (Math.Max(worst, momentError) / Tolerance, isStill);
    }

    private sealed record State(Vector256<double>[] Y, double[] W)
    {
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
