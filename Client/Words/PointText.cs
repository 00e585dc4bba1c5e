using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Words;

/// <summary>What the terminal and the report say of one p below its table, from run.json alone.</summary>
internal static class PointText
{
    /// <summary>An outbreak that survives a round of thinning stands for at least so many.</summary>
    private const int LeastWeight = 8;

    /// <summary>
    /// A run with a control variate thins early, so that about one in a thousand of the outbreaks that die out has
    /// survived thinning by design. Only ten times that share is worth a warning.
    /// </summary>
    private const double NotableThinnedShare = 0.01;

    public static IEnumerable<string> Findings(RunRecord run, PointRecord point) =>
        run.IsSimulated ? [Terms.Of(run).Process.FromAnyNode(run, point), .. point.Agreement?.Verdict ?? []]
        : run.Parameters.Theories.Length <= 1 ? []
        : [$"The other theories' columns give their {Names.Symbol(point.RankedBy)}."];

    public static IEnumerable<string> Warnings(RunRecord run, PointRecord point)
    {
        var warnings = point.Agreement?.Warnings ?? [];
        var count = point.Thinning?.WeightedFinite ?? 0;
        var byDesign = run.Parameters.Plain ? 0 : NotableThinnedShare * point.B * point.Avalanches / LeastWeight;
        var thinning = $"{Wording.Count(count, "outbreak")} died out after surviving thinning, "
            + "so some errors are wider than they would be with --no-thinning.";
        return count > byDesign ? [.. warnings, thinning] : warnings;
    }
}
