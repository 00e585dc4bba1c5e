using Spreaders.Client.Results;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Comparing;

/// <summary>How two runs differ in what they count as a node's influence.</summary>
internal static class MeasureDifferences
{
    /// <summary>Cut-offs within this share are alike, since each is rounded up to whole steps.</summary>
    private const double LikeCutOffs = 0.01;

    /// <summary>The cut-off in mean infectious periods, or null if the process has none.</summary>
    public static double? PeriodsOf(RunRecord run) =>
        run.Parameters.Process.DefaultCutOff is null ? null : run.Parameters.MaxSteps * (run.Parameters.Recovery ?? 1);

    public static Difference? OfCutOff(RunPair runs) =>
        PeriodsOf(runs.Other.Record) / PeriodsOf(runs.One.Record) is { } ratio && Math.Abs(ratio - 1) > LikeCutOffs
            ? new(
                Aspect.CutOff,
                "The cut-off, after which an outbreak counts as endemic, is "
                    + runs.Each(run => $"{PeriodsOf(run):#,0.##} infectious periods")
            )
            : null;

    /// <summary>For one pair of points. Its size is what the choice of measure alone does to one run's top.</summary>
    public static Difference? OfMeasure(RunPair runs, Ranked one, Ranked other, int top)
    {
        // Both the coverage of SIS and the final size of SIR count the distinct nodes reached.
        static bool CountsNodes(Ranked point) =>
            point.Measure == Measure.Coverage || point.Measure == Measure.FinalSize;
        if (one.Side.RankedBy == other.Side.RankedBy || (CountsNodes(one) && CountsNodes(other)))
        {
            return null;
        }

        var names = runs.Names;
        var size = Effect(other, names.Other, one.Measure, top) ?? Effect(one, names.One, other.Measure, top);
        var message = $"The measures differ: {names.One} at {one.Side.Brief} is ranked by {one.Measure.ShortPhrase}, "
            + $"and {names.Other} by {other.Measure.ShortPhrase}";
        return new(Aspect.Measure, size is null ? message : $"{message}. {size}")
        {
            // SIR has none of the measures of SIS but the size.
            IsAvoidable = !runs.Differ(run => run.Parameters.Model),
            IsWarning = true,
        };
    }

    private static string? Effect(Ranked point, string name, Measure wanted, int top) =>
        point.Counterpart(wanted) is var (measure, scores)
        && point.Yardstick.Judge(scores, exact: false, [top])[0] is { TopOverlap: { } overlap } judged
            ? $"By {PhraseOf(measure)}, {Rounded((1 - overlap) * judged.Top)} of the top {judged.Top:N0} in {name} "
                + "would give way to other nodes"
            : null;

    private static string Rounded(double nodes) =>
        CompareText.IsWhole(nodes) ? CompareText.Count(nodes) : $"about {Math.Max(1, Math.Round(nodes)):N0}";

    private static string PhraseOf(Measure measure) =>
        measure.RankBy is null ? $"the {measure.Name}" : measure.ShortPhrase;
}
