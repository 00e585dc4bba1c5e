using MathNet.Numerics.Distributions;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Comparisons;

/// <summary>The best and worst true rank that sampling noise leaves possible for each node, counted from 1.</summary>
/// <remarks>
/// Each node's influence gets an interval so wide that all of them hold together, by Bonferroni's inequality. A node is
/// then surely behind those whose intervals lie wholly above its own, and surely ahead of those wholly below. This
/// needs no independence between nodes, and holds for nodes that were picked after seeing their values.
/// </remarks>
internal sealed class RankBounds
{
    /// <summary>The chance that any interval of a comparison misses its true value.</summary>
    private const double Risk = 0.05;

    /// <summary>A solver rounds equivalent nodes apart by up to this share.</summary>
    private const double Rounding = 1e-12;

    private static readonly (double Low, double High) Unbounded = (double.NegativeInfinity, double.PositiveInfinity);

    private readonly (double Low, double High)[] intervals;
    private readonly double[] lows;
    private readonly double[] highs;

    private RankBounds((double Low, double High)[] intervals)
    {
        this.intervals = Array.ConvertAll(intervals, one => double.IsNaN(one.Low + one.High) ? Unbounded : one);
        lows = [.. this.intervals.Select(one => one.Low).Order()];
        highs = [.. this.intervals.Select(one => one.High).Order()];
    }

    /// <summary>Whether noise is known at all. If not, every node may have any rank.</summary>
    public bool AreKnown => double.IsFinite(lows[^1]);

    /// <summary>For values that have no noise, such as a theory's. NaN stands for no value.</summary>
    public static RankBounds OfExact(double[] values) =>
        new(Array.ConvertAll(values, one => (one - Rounding * Math.Abs(one), one + Rounding * Math.Abs(one))));

    /// <summary>For simulated influences.</summary>
    /// <param name="nodes">Each node's influence, and the number of outbreaks behind it.</param>
    /// <param name="isProbability">Whether the estimates have intervals, and not standard errors.</param>
    /// <param name="rankings">How many rankings share the risk.</param>
    public static RankBounds Of((Estimate Influence, double Outbreaks)[] nodes, bool isProbability, int rankings)
    {
        var z = -Normal.InvCDF(0, 1, Risk / (2.0 * nodes.Length * rankings));
        (double, double) Interval((Estimate Influence, double Outbreaks) node) =>
            node.Outbreaks < GuardedMargins.FewestOutbreaks ? Unbounded
            : isProbability ? OfChance(node.Influence, z)
            : OfMean(node.Influence, z);
        return new(Array.ConvertAll(nodes, Interval));
    }

    public int Best(int node) => 1 + lows.Length - CountUpTo(lows, intervals[node].High);

    public int Worst(int node) => highs.Length - CountUpTo(highs, Math.BitDecrement(intervals[node].Low));

    /// <summary>Whether no rank is possible for a node both here and in another ranking of the same nodes.</summary>
    public bool Separate(RankBounds other, int node) =>
        Worst(node) < other.Best(node) || other.Worst(node) < Best(node);

    // A mean that has missed its rare large outbreaks is too low, and so is its error. So the upper end is set on a
    // logarithmic scale, which puts it further out than the lower.
    private static (double, double) OfMean(Estimate estimate, double z) =>
        estimate is { Value: > 0 and var mean, Error: { } error }
            ? (mean - z * error, mean * Math.Exp(z * error / mean))
            : Unbounded;

    // The 95% interval is stretched on the scale of arcsin √x, where the error of a share does not depend on its value.
    // A chance that was never seen in n runs then gets the upper end z²/n.
    private static (double, double) OfChance(Estimate estimate, double z)
    {
        static double Angle(double? chance) => Math.Asin(Math.Sqrt(Math.Clamp(chance ?? double.NaN, 0, 1)));
        var middle = Angle(estimate.Value);
        double Stretch(double? end) => middle + z / Estimate.Z * (Angle(end) - middle);
        return (Stretch(estimate.Low), Stretch(estimate.High));
    }

    private static int CountUpTo(double[] sorted, double most)
    {
        var low = 0;
        var high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sorted[middle] <= most ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
