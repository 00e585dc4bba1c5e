using Spreaders.Client.Results;
using Spreaders.Core.Estimates;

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

    private const string OtherTheories = "The last columns give the other theories' values of the measure that ranks.";

    public static IEnumerable<string> Findings(RunRecord run, PointRecord point)
    {
        string?[] all = run.IsSimulated
            ? [NoisyCoverage(point), Terms.Of(run).Process.FromAnyNode(run, point), .. point.Agreement?.Verdict ?? []]
            : [run.Parameters.Theories.Length > 1 ? OtherTheories : null];
        return all.OfType<string>();
    }

    /// <summary>What the theories' solvers remarked, each once, with the values of p at which it holds.</summary>
    public static IEnumerable<string> Notes(RunRecord run) =>
        from point in run.Results
        from note in point.Notes.Distinct()
        group Headings.Brief(run, point) by note into places
        select places.Count() == run.Results.Count ? places.Key : $"At {Names.List([.. places])}: {places.Key}";

    public static IEnumerable<string> Warnings(RunRecord run, PointRecord point) =>
        WarningsByKind(run, point).Select(warning => warning.Text);

    /// <summary>The warnings of earlier releases have no kind.</summary>
    public static IEnumerable<(WarningKind? Kind, string Text)> WarningsByKind(RunRecord run, PointRecord point)
    {
        var kinds = point.Agreement?.WarningKinds ?? [];
        foreach (var (index, text) in (point.Agreement?.Warnings ?? []).Index())
        {
            // A sweep's own answer says where outbreaks take off.
            WarningKind? kind = index < kinds.Count ? kinds[index] : null;
            if (!(run.IsSweep && kind == WarningKind.BelowThreshold))
            {
                yield return (kind, text);
            }
        }

        var isMostlyEndemic = point.Top.Any(leader => leader[Measure.Extinction] > Cautions.Most);
        if (!run.IsSimulated && point.RankedBy != RankBy.Endemic && isMostlyEndemic)
        {
            const string Share = "by theory, most outbreaks from some of them";
            yield return (WarningKind.MostlyEndemic, Cautions.RankedByFizzles(Share, point.RankedBy));
        }

        var count = point.Thinning?.WeightedFinite ?? 0;
        var byDesign = run.Parameters.Plain ? 0 : NotableThinnedShare * point.B * point.Avalanches / LeastWeight;
        if (count > byDesign)
        {
            yield return (
                WarningKind.Thinning,
                "Some errors are wider than they need be: to save time only a sample of the large outbreaks is "
                    + $"followed, and {count:N0} of those died out after all. --no-thinning follows every one."
            );
        }
    }

    // Only the size has a control variate, so the two are estimated apart.
    private static string? NoisyCoverage(PointRecord point) =>
        point.Top.Any(leader => leader[Measure.Coverage] > leader[Measure.Size])
            ? "Where the coverage is above the size, which cannot truly be, that is noise: the two are estimated "
                + "apart, and the coverage needs more runs."
            : null;
}
