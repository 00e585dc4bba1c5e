using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core;

namespace Spreaders.Client.Comparing;

/// <summary>Sets the rankings of two runs against each other.</summary>
internal static class FolderComparison
{
    public static CompareRecord Of(SavedRun run, SavedRun other, string? topOption)
    {
        string[] labels = [.. run.Labels.Intersect(other.Labels)];
        if (labels.Length < 2)
        {
            throw new InvalidInputException(
                $"{run.Path} and {other.Path} have {Wording.Nodes(labels.Length)} in common. "
                    + "Compare two runs whose networks have the same labels."
            );
        }

        var pairing = Pairing.Of(run.Record, other.Record);
        var top = TopSize.Of(topOption, labels.Length);
        List<Doubt> doubts =
        [
            .. Doubts(run, other, labels, pairing.Pairs.Select(pair => pair.One)),
            .. Doubts(other, run, labels, pairing.Pairs.Select(pair => pair.Other)),
        ];
        if (!pairing.IsExact)
        {
            const string Message = "The runs share no value of λ or p, so part of any difference is due to that";
            doubts.Add(new Doubt("unequal_points", Message, []));
        }

        var points = new List<ComparedPoint>();
        var partners = other.Points(labels, point => pairing.Pairs.Any(pair => pair.Other == point)).ToList();
        var paired = run.Points(labels, point => pairing.Pairs.Any(pair => pair.One == point));
        foreach (var (one, pair) in paired.Zip(pairing.Pairs))
        {
            var partner = partners.First(point => point.Side.P == pair.Other.P);
            doubts.AddRange([.. one.Doubts(), .. partner.Doubts()]);
            points.Add(Compare(one, partner, top));
        }

        string[] notes = [CompareText.Describe(run), CompareText.Describe(other), $"Paired by {pairing.Rule}."];
        return new CompareRecord("folder", run.Path, other.Path, notes, doubts, points);
    }

    private static ComparedPoint Compare(Ranked one, Ranked other, int top)
    {
        var curve = one.Yardstick.Judge(other.Keys, exact: false, TopSize.WithCurve(top, one.Labels.Length));
        var row = ScoreRow.Of(other.Folder, "folder", curve[0]) with
        {
            ReverseImprecision = other.Yardstick.Judge(one.Keys, exact: false, [top])[0].Imprecision,
        };
        var ranks = Ranks(one);
        var otherRanks = Ranks(other);
        var leaders =
            from node in Enumerable.Range(0, ranks.Length)
            where Math.Min(ranks[node], otherRanks[node]) <= top
            orderby ranks[node]
            let value = one.Yardstick.Influence(node)
            select new Leader(one.Labels[node], ranks[node], otherRanks[node], value, other.Yardstick.Influence(node));
        return new ComparedPoint(one.Side, other.Side, top, [row])
        {
            Leaders = [.. leaders],
            Plots = [.. ComparePlots.OfFolders(one, other, curve[1..])],
        };
    }

    /// <summary>From 1, among the nodes that both runs have.</summary>
    private static int[] Ranks(Ranked point)
    {
        int[] sorted = [.. point.Rows.Order()];
        return Array.ConvertAll(point.Rows, row => Array.BinarySearch(sorted, row) + 1);
    }

    private static Doubt[] Doubts(SavedRun run, SavedRun other, string[] both, IEnumerable<PointRecord> paired) =>
        [
            .. CompareText.Unsimulated(run),
            .. Doubt.About("missing_nodes", $"Left out, since {other.Path} lacks these nodes", run.Labels.Except(both)),
            .. Doubt.About(
                "unpaired_points",
                $"Left out of {run.Path}, with no partner in {other.Path}",
                run.Record.Results.Except(paired).Select(point => Headings.Point(run.Record, point))
            ),
        ];
}
