using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Avalanches;

/// <summary>Mean field's values at every node, from which the kernels build control variates of mean zero.</summary>
/// <remarks>
/// Mean field is exact for a process that never loses a hit to a node already infected, so the simulation need only
/// measure what lost hits change. Each node has a chance v that its avalanche dies out, and a mean size s if it does.
/// Any v and s give unbiased estimates, and those at the fixed point of <see cref="MeanFieldMap"/> the least variance.
/// </remarks>
/// <param name="Values">By node.</param>
internal sealed record ControlVariate(MeanFieldValues[] Values)
{
    /// <summary>An error ε in v or s leaves about ε² of the variance, far less than lost hits do.</summary>
    private const double Tolerance = 5e-4;

    /// <summary>The tolerance is a share of 1 − v or of this, since a 1 − v that tends to 0 never meets it.</summary>
    private const double LeastChance = 0.01;

    /// <summary>Where no node has this chance of an infinite avalanche, v = 1 does as well and costs less.</summary>
    private const double NoChance = 1e-3;

    /// <summary>These are small beside a network and slow to solve, so a few are kept however large it is.</summary>
    private const int FewestKept = 4;

    private static readonly LruCache<(Epidemic, int, bool), ControlVariate> Cache = new(network =>
        Math.Max(FewestKept, TableMemory.PointsKept(network))
    );

    /// <summary>Only in steps, and if every v is 1: for each node, s and then s − h.</summary>
    public double[]? Gains { get; init; }

    /// <summary>Only in continuous time.</summary>
    public Drift[]? Drifts { get; init; }

    /// <summary>Iterates from v = 0, a generation of infections at a time, up to the cut-off.</summary>
    public static ControlVariate Of(Setup setup, CancellationToken cancellation)
    {
        var periods = Math.Ceiling(setup.Options.MaxSteps * setup.Epidemic.Recovery);
        return Solve(setup, (int)Math.Min(periods, Epidemic.Periods), holdsV: false, cancellation);
    }

    /// <summary>With v held at 1, so that s is the mean size of the first generations of a branching process.</summary>
    public static ControlVariate OfBranching(Setup setup, int generations, CancellationToken cancellation) =>
        Solve(setup, generations, holdsV: true, cancellation);

    /// <summary>With the given v and s, however wrong they are.</summary>
    public static ControlVariate From(Network network, Epidemic epidemic, Func<int, (double V, double S)> guess)
    {
        var values = new MeanFieldValues[network.NodeCount];
        for (var node = 0; node < values.Length; node++)
        {
            (values[node].V, values[node].S) = guess(node);
        }

        return MeanFieldMap.For(network, epidemic).Complete(values);
    }

    private static ControlVariate Solve(Setup setup, int generations, bool holdsV, CancellationToken cancellation) =>
        Cache.Get(setup.Network, (setup.Epidemic, generations, holdsV), () =>
        {
            var map = MeanFieldMap.For(setup.Network, setup.Epidemic);
            var values = new MeanFieldValues[setup.Network.NodeCount];
            values.AsSpan().Fill(holdsV ? new MeanFieldValues { V = 1, S = 1 } : default);
            var hasMoved = true;
            for (var generation = 1; generation < generations && hasMoved; generation++)
            {
                cancellation.ThrowIfCancellationRequested();
                hasMoved = Advance(map, values, holdsV);
            }

            var isSubcritical = Array.TrueForAll(values, node => node.V > 1 - NoChance);
            return From(setup.Network, setup.Epidemic, node => (isSubcritical ? 1 : values[node].V, values[node].S));
        });

    /// <summary>Goes on by one generation, and says whether any value moved by more than the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Advance(MeanFieldMap map, MeanFieldValues[] values, bool holdsV)
    {
        map.Gather(values);
        var hasMoved = false;
        foreach (ref var node in values.AsSpan())
        {
            var (v, s) = map.Next(node);
            hasMoved |= Math.Abs(v - node.V) > Tolerance * Math.Max(1 - v, LeastChance);
            hasMoved |= Math.Abs(s - node.S) > Tolerance * s;
            node.V = holdsV ? 1 : v;
            node.S = s;
        }

        return hasMoved;
    }
}

/// <summary>A node's v, g, s and 1 + h, in the order in which the kernels load them as vectors.</summary>
/// <remarks>While v and s are iterated, G and Size hold what <see cref="MeanFieldMap.Gather"/> leaves there.</remarks>
[StructLayout(LayoutKind.Sequential)]
internal struct MeanFieldValues
{
    public double V;
    public double G;
    public double S;
    public double Size;
}

/// <summary>A node's d and e, as in <see cref="ContinuousMeanField"/>.</summary>
internal readonly record struct Drift(double D, double E);
