namespace Spreaders.Core.Estimates;

/// <summary>The nodes' values with margins of z standard errors, and the gaps between them.</summary>
internal class Margins(IReadOnlyList<NodeEstimate> nodes, RankBy rankedBy, double tolerance, double z)
{
    public double Z => z;

    /// <summary>The gap within which a node ties. It shrinks no further for a chance too small to matter.</summary>
    public double IndifferenceZone(double value, RankBy by) =>
        tolerance * Math.Max(value, by == RankBy.Endemic ? Endemicity.RealChance : 0);

    /// <summary>Two nodes that never became endemic are compared by size, as in <see cref="Ranking"/>.</summary>
    public RankBy MeasureFor(int first, int second) =>
        rankedBy == RankBy.Endemic && nodes[first].B == 1 && nodes[second].B == 1 ? RankBy.Size : rankedBy;

    /// <summary>The nodes that are no leaders, less those whose interval lies wholly below every leader's.</summary>
    public List<int> Challengers(int[] leaders)
    {
        var by = leaders.All(node => MeasureFor(node, node) == RankBy.Size) ? RankBy.Size : rankedBy;
        var lowest = leaders.Min(node => IntervalOf(node, by).Low);
        bool IsBehind(int node) => IntervalOf(node, by).High < lowest;
        return [.. Enumerable.Range(0, nodes.Count).Where(node => !IsBehind(node)).Except(leaders)];
    }

    public Gap Between(int first, int second)
    {
        var by = MeasureFor(first, second);
        var upper = IntervalOf(first, by);
        return new Gap(first, second, upper, IntervalOf(second, by), IndifferenceZone(upper.Value, by));
    }

    public virtual Interval IntervalOf(int index, RankBy by)
    {
        var node = nodes[index];
        if (by == RankBy.Endemic)
        {
            var below = (node.BHigh - node.B) * z / NodeEstimate.Z;
            var above = (node.B - node.BLow) * z / NodeEstimate.Z;
            return new(1 - node.B, below, above);
        }

        var mean = node.MeanBy(by);
        var margin = z * mean.Error ?? double.NaN;
        return new(mean.Value ?? double.NaN, margin, margin);
    }
}

/// <summary>A value with its margins to either side. NaN stands for unknown.</summary>
internal readonly record struct Interval(double Value, double Below, double Above)
{
    public double Low => Value - Below;

    public double High => Value + Above;

    public double Margin => Math.Max(Below, Above);
}
