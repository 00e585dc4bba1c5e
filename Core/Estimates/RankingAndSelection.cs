using MathNet.Numerics.Distributions;
using Spreaders.Core.Avalanches;

namespace Spreaders.Core.Estimates;

/// <summary>
/// One look of a ranking-and-selection procedure with an indifference zone: tests the order of the leading places,
/// and finds the contenders, the nodes that need more runs.
/// </summary>
/// <remarks>
/// <para>
/// A node is ahead if it beats every node below it. It ties if it is within the tolerance of the next, and no node
/// below can beat it by the tolerance. Every margin is z standard errors wide, with a Bonferroni correction for
/// 2 K (looks + rivals) ways to be wrong about K places:
/// </para>
/// <para>
/// A false lead may show at any look. But more rivals make it no likelier, since the node must beat them all: a
/// two-sided test of the winner against each is enough. A false tie may come from any rival that is a tolerance away,
/// on either side. But it has about one look, since a wider margin shows no tie and a narrower one shows the lead.
/// </para>
/// <para>
/// Nodes that share live-edge samples are positively correlated (Harris 1960), so treating them as independent can only
/// make the margins too wide.
/// </para>
/// </remarks>
internal sealed class RankingAndSelection
{
    /// <summary>A node's first runs are series 0, and it has each later series at most once, up to this one.</summary>
    public const int MostSeries = 21;

    /// <summary>The chance of any wrong statement that z is chosen for.</summary>
    private const double FalseAlarms = 0.05;

    /// <summary>However many rounds there are, a gap changes only when one of its two nodes has had a series.</summary>
    private const int MostLooks = 1 + 2 * MostSeries;

    /// <summary>
    /// A leader's own standard error may be this many tolerances. Two independent runs then differ by more than twice
    /// the tolerance about once in 1,000 times.
    /// </summary>
    private const double WidestOwnError = 0.425;

    private readonly int[] leaders;
    private readonly int nodes;
    private readonly RankBy rankedBy;
    private readonly int rivals;
    private readonly GuardedMargins margins;
    private readonly List<int> challengers;
    private readonly ContenderList contenders;

    /// <summary>Each of the leaders is judged but the last, which is only there to be the next.</summary>
    public RankingAndSelection(int[] leaders, Estimator estimator, RankBy rankedBy, SimulationOptions options)
    {
        this.leaders = leaders;
        this.rankedBy = rankedBy;
        nodes = estimator.Nodes.Count;
        var looks = options.Top is null ? 1 : MostLooks;
        GuardedMargins MarginsFor(int count)
        {
            var z = -Normal.InvCDF(0, 1, FalseAlarms / (2.0 * Places * (looks + count)));
            return new GuardedMargins(estimator, rankedBy, options.Tolerance, z);
        }

        // The rivals are counted with the margins that the leaders alone would need.
        rivals = CountRivals(MarginsFor(leaders.Length));
        margins = MarginsFor(rivals);
        challengers = margins.Challengers(leaders);
        contenders = new ContenderList(margins);
    }

    private int Places => leaders.Length - 1;

    public Look Judge()
    {
        Standing[] places = [.. Enumerable.Range(0, Places).Select(StandingAt)];
        Contender[] unmeasured = [.. Unmeasured()];
        if (unmeasured.Length > 0)
        {
            return new Look(places, unmeasured, rivals) { LacksMargins = true };
        }

        contenders.AskForPrecision(leaders[..Places], WidestOwnError * margins.Z);
        return new Look(places, contenders.InOrder(), rivals);
    }

    /// <summary>The leaders, and the nodes whose interval comes within the tolerance of that of any place.</summary>
    private int CountRivals(Margins provisional)
    {
        bool IsFarBehind(int node, int leader)
        {
            var gap = provisional.Between(leader, node);
            return gap.Lower.High + gap.Zone < gap.Upper.Low;
        }

        // The last place is the nearest, and the one that is least precise may reach further down.
        var widest = leaders[..Places].MinBy(node => provisional.Between(node, node).Upper.Low);
        var others = Enumerable.Range(0, nodes).Except(leaders);
        return leaders.Length + others.Count(node => !IsFarBehind(node, leaders[^2]) || !IsFarBehind(node, widest));
    }

    /// <summary>A node with no margin may be the best of all, so runs for the others could not settle who is.</summary>
    private IEnumerable<Contender> Unmeasured() =>
        from node in Enumerable.Range(0, nodes)
        let outbreaks = margins.Outbreaks(node, rankedBy)
        where outbreaks < GuardedMargins.FewestOutbreaks
        select new Contender(node, 0, 0, GuardedMargins.FewestOutbreaks / (outbreaks + 1.0));

    private Standing StandingAt(int place)
    {
        var gaps = leaders.Skip(place + 1).Concat(challengers).Select(node => margins.Between(leaders[place], node));
        var unbeaten = gaps.Where(gap => !gap.ShowsLead).ToList();
        if (unbeaten is [])
        {
            return Standing.Ahead;
        }

        var next = margins.Between(leaders[place], leaders[place + 1]);
        if (next is { ShowsLead: true, ShowsTie: false })
        {
            unbeaten.ForEach(gap => contenders.AskToOrder(place, gap));
            return Standing.Open;
        }

        // A tie needs no lead over the others, so they get only the runs that either outcome needs.
        if (!next.ShowsTie)
        {
            contenders.AskToOrder(place, next);
        }

        var threats = unbeaten.FindAll(gap => !gap.RulesOutUpset);
        threats.ForEach(gap => contenders.AskToRuleOutUpset(place, gap));
        return next.ShowsTie && threats is [] ? Standing.Tied : Standing.Open;
    }
}
