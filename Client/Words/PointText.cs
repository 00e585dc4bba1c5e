using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Words;

/// <summary>What the terminal and the report say of one p below its table, from run.json alone.</summary>
internal static class PointText
{
    /// <summary>An avalanche that survives a round of thinning stands for at least so many.</summary>
    private const int LeastWeight = 8;

    /// <summary>A guided run thins early, so that about one finite avalanche in a thousand is met by design.</summary>
    private const double NotableThinnedShare = 0.01;

    public static IEnumerable<string> Findings(RunRecord run, PointRecord point) =>
        point.B is { } b ? [FromAnyNode(run, point, b), .. point.Agreement?.Verdict ?? []]
        : point.MajorSize is { } least ? [SirFromAnyNode(point, least), .. point.Agreement?.Verdict ?? []]
        : run.Parameters.Theories.Length > 1
            ? [$"The other theories' columns give their {Names.Symbol(point.RankedBy)}."]
        : [];

    public static IEnumerable<string> Warnings(RunRecord run, PointRecord point)
    {
        var count = point.Thinning?.WeightedFinite ?? 0;
        var byDesign = !run.Parameters.Plain ? NotableThinnedShare * point.B * point.Avalanches / LeastWeight : 0;
        return count > byDesign
            ?
            [
                .. point.Agreement?.Warnings ?? [],
                $"{Wording.Count(count, "outbreak")} died out after surviving thinning, "
                    + "so some errors are wider than they would be with --no-thinning.",
            ]
            : point.Agreement?.Warnings ?? [];
    }

    /// <summary>The work behind the numbers.</summary>
    public static string Effort(RunRecord run, PointRecord point)
    {
        var first = point.Settling?.FirstRuns ?? run.Parameters.Runs ?? 0;
        if (Terms.Of(run).IsSir)
        {
            var most = point.Top.Max(leader => leader.Runs);
            return $"All nodes share {Wording.Count(first, "sample")} of who would infect whom"
                + (most > first ? $", and the leaders have up to {most:N0}." : ".");
        }

        var more = point.Avalanches - first * run.Nodes;
        return $"Each node seeded {Wording.Count(first, "outbreak")}"
            + (more > 0 ? $", and the contenders for the top places {more:N0} more between them." : ".");
    }

    private static string SirFromAnyNode(PointRecord point, int least)
    {
        // The pooled values leave out the contenders' later samples, in which one may have been major.
        var share =
            point.Major > 0 ? $"{Numbers.WithError(100 * point.Major, 100 * point.MajorSe)}% are"
            : point.Top.Any(leader => leader.Major > 0) ? "hardly any are"
            : "none was";
        return $"From a random node, outbreaks reach {Numbers.WithError(point.Size, point.SizeSe)} nodes on average, "
            + $"and {share} major (at least {Wording.Nodes(least)}).";
    }

    private static string FromAnyNode(RunRecord run, PointRecord point, double b)
    {
        var means =
            $"last {Numbers.WithError(point.Duration, point.DurationSe)} {Terms.Of(run).TimeUnit}s "
            + $"and total {Numbers.WithError(point.Size, point.SizeSe)} infections on average";
        if (b == 1 && point.BSe is null or 0)
        {
            // The pooled values leave out the contenders' later runs, in which one may have taken off.
            var none = point.Top.Any(leader => leader.Endemic > 0) ? "hardly ever become endemic" : "all died out";
            return $"Outbreaks from a random node {none}; they {means}.";
        }

        return $"From a random node, {Numbers.WithError(100 * (1 - b), 100 * point.BSe)}% of outbreaks become endemic"
            + (point.Size is null ? "." : $"; the others {means}.");
    }
}
