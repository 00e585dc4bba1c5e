namespace Spreaders.Core.Estimates;

/// <summary>Margins that allow for what a standard error from few outbreaks cannot know.</summary>
/// <remarks>
/// A node that has met too few of its large outbreaks has both a low mean and a low error. So the upper end of a mean
/// x is that of a score interval, in which the variance grows with the true mean μ: (μ − x)² = z² μ u, with
/// u = error²/x. Outbreaks that all came out alike have no error, so u is at least 1/n for n of them, as for a count.
/// </remarks>
internal sealed class GuardedMargins(Estimator estimator, RankBy rankedBy, double tolerance, double z)
    : Margins(estimator.Nodes, rankedBy, tolerance, z)
{
    /// <summary>With fewer outbreaks behind it, an error is too uncertain to give a margin.</summary>
    public const int FewestOutbreaks = 30;

    /// <summary>The outbreaks behind a node's value: all for a chance, and the finite ones for a mean.</summary>
    public long Outbreaks(int node, RankBy by) =>
        by == RankBy.Endemic ? estimator.Nodes[node].Runs : estimator.Finite(node);

    public override Interval IntervalOf(int index, RankBy by)
    {
        var interval = base.IntervalOf(index, by);
        var outbreaks = Outbreaks(index, by);
        if (outbreaks < FewestOutbreaks)
        {
            return new Interval(interval.Value, double.NaN, double.NaN);
        }

        if (by == RankBy.Endemic)
        {
            return interval;
        }

        var squared = interval.Above * interval.Above;
        var shift = Math.Max(squared / interval.Value, Z * Z / outbreaks) / 2;
        return interval with { Above = shift + Math.Sqrt(squared + shift * shift) };
    }
}
