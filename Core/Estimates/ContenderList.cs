namespace Spreaders.Core.Estimates;

/// <summary>Collects the contenders, the nodes that need more runs, during one look.</summary>
internal sealed class ContenderList(Margins margins)
{
    /// <summary>
    /// A node whose margin is below this share of its rival's gets no more runs. It causes at most a quarter of the
    /// variance of their gap, so the runs are better spent on the rival.
    /// </summary>
    private const double NegligibleMargin = 0.6;

    private readonly Dictionary<int, Contender> contenders = [];

    /// <summary>Those of the first places come first.</summary>
    public Contender[] InOrder() => [.. contenders.Values.OrderBy(one => (one.Place, one.Gap, one.Node))];

    /// <summary>Asks for the runs that would show a lead or a tie.</summary>
    /// <remarks>
    /// With a margin of half the zone, two nodes are either apart or tied, whatever their gap. A wider margin will do
    /// if it is below the gap less one standard error.
    /// </remarks>
    public void AskToOrder(int place, Gap gap) =>
        Ask(place, gap, enough: Math.Max(gap.Zone / 2, gap.Value - gap.Below / margins.Z));

    public void AskToRuleOutUpset(int place, Gap gap) => Ask(place, gap, enough: gap.Zone);

    /// <summary>A leader far from the others is in order at once, but its own value should be precise too.</summary>
    /// <param name="leaders">The nodes in the places that are to be settled.</param>
    /// <param name="widestMargin">In tolerances.</param>
    public void AskForPrecision(int[] leaders, double widestMargin)
    {
        foreach (var node in leaders)
        {
            var by = margins.MeasureFor(node, node);
            var interval = margins.IntervalOf(node, by);
            var excess = interval.Margin / (widestMargin * margins.IndifferenceZone(interval.Value, by));
            if (excess > 1)
            {
                contenders.TryAdd(node, new Contender(node, leaders.Length, 0, excess * excess));
            }
        }
    }

    private void Ask(int place, Gap gap, double enough)
    {
        void AskOf(int node, double own, double rival)
        {
            if (own < NegligibleMargin * rival)
            {
                return;
            }

            // Variance falls as 1/runs, and each of the two nodes may have half of enough².
            var factor = 2 * own * own / (enough * enough);
            contenders[node] = contenders.TryGetValue(node, out var known)
                ? known with { Factor = Math.Max(known.Factor, factor) }
                : new Contender(node, place, gap.Value / gap.Below, factor);
        }

        AskOf(gap.First, gap.Upper.Margin, gap.Lower.Margin);
        AskOf(gap.Second, gap.Lower.Margin, gap.Upper.Margin);
    }
}

/// <summary>A node that needs more runs.</summary>
/// <param name="Node">Its number.</param>
/// <param name="Place">The first place that it keeps open, from 0.</param>
/// <param name="Gap">The gap there, over the margin that would decide it.</param>
/// <param name="Factor">How many times its present runs should be enough. NaN if it has no error yet.</param>
internal readonly record struct Contender(int Node, int Place, double Gap, double Factor);
