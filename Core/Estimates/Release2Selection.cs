using MathNet.Numerics.Distributions;

namespace Spreaders.Core.Estimates;

/// <summary>What <see cref="RankingAndSelection"/> is for the runs of releases 1 and 2. It must never change.</summary>
/// <remarks>
/// A node is ahead if it beats the next, and none further down can beat it by the tolerance. The margins allow for K
/// places at each of ten looks, but not for the number of rivals, so they promise no level of confidence.
/// </remarks>
internal static class Release2Selection
{
    private const double FalseAlarms = 0.05;
    private const int Looks = 10;
    private const double WidestOwnMargin = 1.4;

    /// <summary>Judges each of the leaders but the last, which is only there to be the next.</summary>
    public static Look Judge(int[] leaders, IReadOnlyList<NodeEstimate> nodes, RankBy rankedBy, double tolerance)
    {
        var places = new Standing[leaders.Length - 1];
        var z = Normal.InvCDF(0, 1, 1 - FalseAlarms / (places.Length * Looks));
        var margins = new Margins(nodes, rankedBy, tolerance, z);
        var contenders = new ContenderList(margins);
        var challengers = margins.Challengers(leaders);
        for (var place = 0; place < places.Length; place++)
        {
            var next = margins.Between(leaders[place], leaders[place + 1]);
            places[place] =
                next.ShowsLead ? Standing.Ahead
                : next.ShowsTie ? Standing.Tied
                : Standing.Open;
            if (places[place] == Standing.Open)
            {
                contenders.AskToOrder(place, next);
            }

            foreach (var other in leaders.Skip(place + 2).Concat(challengers))
            {
                if (margins.Between(leaders[place], other) is { RulesOutUpset: false, ShowsTie: false } gap)
                {
                    places[place] = Standing.Open;
                    contenders.AskToRuleOutUpset(place, gap);
                }
            }
        }

        contenders.AskForPrecision(leaders[..^1], WidestOwnMargin);
        return new Look(places, contenders.InOrder(), leaders.Length + challengers.Count);
    }
}
