using Spreaders.Core.Formats.Import;

namespace Spreaders.Core.Formats.Tables;

/// <summary>Turns the scores of the pairs of columns into a choice, a doubt or a refusal.</summary>
/// <remarks>The rows stream by once, so the choice is made ahead of them and reviewed after the last.</remarks>
internal sealed class NodeChoice(NetworkImport import, string[] names, int width, SystematicSample sample)
{
    /// <summary>A pair is plausible if it trails the best by less than this, or than this share of it.</summary>
    private const double Margin = 1;
    private const double MarginShare = 0.3;

    /// <summary>A lead of less than this is a tie, and the file is refused.</summary>
    private const double Tie = 0.35;
    private const int MostListed = 3;

    private ColumnPair[] plausible = [];

    public SystematicSample Sample => sample;

    /// <summary>Takes the first plausible pair that is named or leads the row, or else an untied best.</summary>
    /// <remarks>In a contact list the leading pair includes the times, so the best pair is preferred to it.</remarks>
    public EdgeColumns Choose()
    {
        plausible = Plausible();
        var first = plausible.Where(pair => pair.IsLeading || pair.IsNamed).MinBy(pair => (-pair.Naming, pair.Last));
        var best = first is null || plausible[0] is { FollowsTimes: true, SharesIds: true } ? plausible[0] : first;
        var isTied = first is null && plausible is [_, var next, ..] && best.Score - next.Score < Tie;
        import.Source.RequireOfFile(
            !isTied && !plausible.Any(best.SplitsIdsWith),
            $"no two columns are clearly the nodes. Choose {Options(plausible)}."
                + (isTied ? "" : " If an id spans two columns, join them.")
        );
        return new(best.From.Index, best.To.Index, names, AreContacts: best.FollowsTimes) { Choice = this };
    }

    /// <summary>Raises the doubt if rows from all over the file leave any other pair plausible.</summary>
    public void Review(EdgeColumns chosen)
    {
        var rivals = (sample.HasGrown ? Plausible() : plausible)
            .Where(pair => (pair.From.Index, pair.To.Index) != (chosen.From, chosen.To))
            .ToArray();
        if (rivals.Length > 0)
        {
            import.Doubt($"Took {chosen.Describe()} for the nodes, but others could be: use {Options(rivals)}.");
        }
        else if (chosen.From + chosen.To > 1 && names is [])
        {
            import.Remark(
                $"The file has no header, and {chosen.Describe()} look most like the ids of nodes. "
                    + "If the nodes are in the first two columns, use --columns 1,2."
            );
        }
    }

    /// <summary>The best pair, then those that come close or are named as well.</summary>
    private ColumnPair[] Plausible()
    {
        var ranked = ColumnPair.Rank(names, sample.Rows, width, import.Settings.TwoMode);
        var best = ranked.FirstOrDefault(StandsAlone, ranked[0]);
        var least = best.Score - Math.Max(Margin, MarginShare * (best.Score - best.Naming));
        var close = ranked.Where(pair => pair.Score > least || (pair.IsNamed && pair.Naming >= best.Naming));
        return [.. close.Where(pair => pair == best || StandsAlone(pair))];

        // The names or wards of another pair's nodes are no candidates, unless the header prefers them.
        bool StandsAlone(ColumnPair pair) =>
            !ranked.Any(nodes =>
                (nodes.Naming > pair.Naming || (nodes.Naming == pair.Naming && nodes.Last < pair.Last))
                && nodes.IsDescribedBy(pair)
            );
    }

    private string Options(ColumnPair[] pairs) =>
        string.Join(" or ", pairs.Take(MostListed).Select(Option));

    private string Option(ColumnPair pair) => new EdgeColumns(pair.From.Index, pair.To.Index, names).Option();
}
