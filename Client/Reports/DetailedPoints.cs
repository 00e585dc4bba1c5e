using Spreaders.Client.Results;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Reports;

/// <summary>Chooses the values of p that get a section of the report and a view of the network.</summary>
internal static class DetailedPoints
{
    /// <summary>More values than this are sampled, which bounds the size of the page.</summary>
    private const int MostSections = 12;

    /// <summary>Their places, in order: evenly spaced ones, and the one nearest the threshold.</summary>
    /// <param name="count">The number of values of p in the run.</param>
    /// <param name="known">The results of the first so many. A place that is left out stays so as more come.</param>
    public static SortedSet<int> Of(int count, IReadOnlyList<PointRecord> known) =>
        [.. Spaced(count, count <= MostSections ? count : MostSections - 1), NearestThreshold(known)];

    /// <summary>Those of a choice, evenly spaced.</summary>
    public static List<ChoicePointRecord> Of(IReadOnlyList<ChoicePointRecord> points) =>
        [.. Spaced(points.Count, Math.Min(points.Count, MostSections)).Select(place => points[place])];

    /// <summary>Where outbreaks that die out last longest or, with no such durations, where λ is nearest 1.</summary>
    public static int NearestThreshold(IReadOnlyList<PointRecord> points) =>
        points.Index().MaxBy(one => (one.Item.Mean(Measure.Duration) ?? 0, -Math.Abs(one.Item.LambdaMet - 1))).Index;

    private static IEnumerable<int> Spaced(int count, int picks) =>
        Enumerable.Range(0, picks).Select(pick => pick * (count - 1) / Math.Max(1, picks - 1));
}
