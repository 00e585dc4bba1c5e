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
        var runs = new RunPair(run, other, pairing) { TopOption = topOption };
        Difference? measure = null;
        var points = new List<ComparedPoint>();
        var partners = other.Points(labels, point => pairing.Pairs.Any(pair => pair.Other == point)).ToList();
        var paired = run.Points(labels, point => pairing.Pairs.Any(pair => pair.One == point));
        foreach (var (one, pair) in paired.Zip(pairing.Pairs))
        {
            var partner = partners.First(point => point.Side.P == pair.Other.P);
            doubts.AddRange([.. one.Doubts(), .. partner.Doubts()]);
            var compared = Compare(one, partner, top, rankings: 2 * pairing.Pairs.Length);
            var shared = $"{pairing.Scale.Name} = {pairing.Scale.Of(pair.One):G4}";
            points.Add(compared with { Run = compared.Run with { Brief = shared } });
            measure ??= MeasureDifferences.OfMeasure(runs, one, partner, top);
        }

        var likeness = Likeness.Of(runs, measure);
        if (likeness.Differences.FirstOrDefault(one => one.Kind == Aspect.Points) is { } unequal)
        {
            doubts.Add(new Doubt("unequal_points", unequal.Message, []));
        }

        string[] notes = [CompareText.Describe(run), CompareText.Describe(other), $"Paired by {pairing.Rule}."];
        return new CompareRecord("folder", run.Path, other.Path, notes, doubts, points)
        {
            Differences = likeness.Differences,
            LikeForLike = likeness.Remedy,
        };
    }

    private static ComparedPoint Compare(Ranked one, Ranked other, int top, int rankings)
    {
        var curve = one.Yardstick.Judge(other.Keys, exact: false, TopSize.WithCurve(top, one.Labels.Length));
        var row = ScoreRow.Of(other.Folder, "folder", curve[0]) with
        {
            ReverseImprecision = other.Yardstick.Judge(one.Keys, exact: false, [top])[0].Imprecision,
        };
        var ranks = Ranks(one);
        var otherRanks = Ranks(other);
        var bounds = one.Bounds(rankings);
        var otherBounds = other.Bounds(rankings);
        var leaders =
            from node in Enumerable.Range(0, ranks.Length)
            where Math.Min(ranks[node], otherRanks[node]) <= top
            orderby ranks[node]
            let value = one.Yardstick.Influence(node)
            select new Leader(one.Labels[node], ranks[node], otherRanks[node], value, other.Yardstick.Influence(node))
            {
                BeyondNoise = bounds.Separate(otherBounds, node),
            };
        return new ComparedPoint(one.Side, other.Side, top, [row])
        {
            Leaders = [.. leaders],
            IsNoiseKnown = bounds.AreKnown && otherBounds.AreKnown,
            Plots = [.. ComparePlots.OfFolders(one, other, curve[1..])],
        };
    }

    /// <summary>From 1, among the nodes that both runs have.</summary>
    private static int[] Ranks(Ranked point)
    {
        int[] sorted = [.. point.Rows.Order()];
        return Array.ConvertAll(point.Rows, row => Array.BinarySearch(sorted, row) + 1);
    }

    private static string WhyMissing(SavedRun run, SavedRun other) =>
        other.Record.Immune is null ? $"{other.Path} lacks them"
        : run.Record.Whole.Hash == other.Record.Whole.Hash ? $"they are immune in {other.Path}"
        : $"{other.Path} lacks them or has them immune";

    private static Doubt[] Doubts(SavedRun run, SavedRun other, string[] both, IEnumerable<PointRecord> paired) =>
        [
            .. CompareText.Unsimulated(run),
            .. Doubt.About(
                "missing_nodes",
                $"These nodes of {run.Path} were left out, since {WhyMissing(run, other)}",
                run.Labels.Except(both)
            ),
            .. Doubt.About(
                "unpaired_points",
                $"These values of {run.Path} were left out, having no partner in {other.Path}",
                run.Record.Results.Except(paired).Select(point => Headings.Point(run.Record, point))
            ),
        ];
}
