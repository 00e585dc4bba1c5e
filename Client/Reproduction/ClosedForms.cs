using Spreaders.Client.Results;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reproduction;

/// <summary>The annealed closed forms as the paper's figures use them.</summary>
internal static class ClosedForms
{
    /// <summary>
    /// The paper takes the supercritical branch for every λ above 1, even where p is still below the annealed
    /// threshold. The expansion theory switches at that threshold instead, so its columns never show the fault.
    /// </summary>
    public static double[] Of(SavedPoint point, RankBy measure)
    {
        if (point.Record.Lambda < 1)
        {
            return point.Measure(measure, Theory.Expansion);
        }

        var degrees = point["degree"];
        var moments = new DegreeMoments(
            degrees.Average(),
            degrees.Average(k => k * k),
            degrees.Average(k => k * k * k),
            (int)degrees.Max()
        );
        return Array.ConvertAll(degrees, degree =>
        {
            var (b, size) = Expansion.Supercritical(moments, point.Record.P, degree);
            return measure switch
            {
                RankBy.Endemic => 1 - b,
                RankBy.Duration => b * size,
                _ => size,
            };
        });
    }
}
