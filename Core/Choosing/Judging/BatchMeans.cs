using Spreaders.Core.Estimates;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>The mean outcome of each lane in each batch of outbreaks. Their scatter gives the error bars.</summary>
/// <remarks>Every batch mean is unbiased given all earlier ones, so they are uncorrelated and weigh the same.</remarks>
/// <param name="Means">By batch, and then by lane.</param>
/// <param name="Outbreaks">The outbreaks in all batches.</param>
/// <param name="Ranges">The infections of each lane's largest outbreak, less those of its smallest.</param>
internal sealed record BatchMeans(Outcome[][] Means, long Outbreaks, long[] Ranges)
{
    /// <summary>−ln 0.025: if none of n outbreaks showed an event, its chance is below this over n.</summary>
    private const double UnseenEvents = 3.69;

    public static BatchMeans Join(IReadOnlyList<BatchMeans> parts) =>
        new(
            [.. parts.SelectMany(part => part.Means)],
            parts.Sum(part => part.Outbreaks),
            [.. parts[0].Ranges.Select((_, lane) => parts.Max(part => part.Ranges[lane]))]
        );

    public IntervalEstimate Infections(int lane) => NotNegative(lane, outcome => outcome.Infections);

    /// <summary>A measure's mean, with the score interval for a variance in proportion to the mean.</summary>
    /// <remarks>A mean that has missed rare large outbreaks has a low error too, so it needs room above.</remarks>
    public IntervalEstimate NotNegative(int lane, Func<Outcome, double> measure)
    {
        var (mean, error) = MeanOf(batch => measure(batch[lane]));
        var margin = Quantile(Estimate.Z) * error;
        if (mean <= 0)
        {
            return new IntervalEstimate(0, error, 0, margin);
        }

        // The ends m solve (m − mean)² = margin² m/mean.
        var shift = margin * margin / (2 * mean);
        var halfWidth = Math.Sqrt(margin * margin + shift * shift);
        return new IntervalEstimate(mean, error, mean + shift - halfWidth, mean + shift + halfWidth);
    }

    public IntervalEstimate Chance(int lane, Func<Outcome, double> measure)
    {
        var chance = NotNegative(lane, measure);
        var unseen = UnseenEvents / Outbreaks;
        var low = Math.Clamp(Math.Min(chance.Low, 1 - unseen), 0, 1);
        var high = Math.Clamp(Math.Max(chance.High, unseen), 0, 1);
        return new IntervalEstimate(Math.Min(1, chance.Value), chance.Error, low, high);
    }

    /// <summary>The infections of one lane over those of another, less 1. Null if the other has none.</summary>
    /// <remarks>
    /// To first order, the error of R = x/y is that of the mean of (x − R y)/y. Two lanes may differ in only a handful
    /// of large outbreaks, or in none that was seen, so the interval allows for one more, as far off as any two were.
    /// </remarks>
    public IntervalEstimate? Excess(int lane, int over, double z = Estimate.Z)
    {
        var below = Infections(over).Value;
        if (below == 0)
        {
            return null;
        }

        var ratio = Infections(lane).Value / below;
        var (_, error) = MeanOf(batch => (batch[lane].Infections - ratio * batch[over].Infections) / below);
        var unseen = Math.Max(Ranges[lane], ratio * Ranges[over]) / below / Outbreaks;
        var margin = Quantile(z) * Math.Sqrt(error * error + unseen * unseen);
        return new IntervalEstimate(ratio - 1, error, Math.Max(0, ratio - margin) - 1, ratio + margin - 1);
    }

    /// <summary>Student's quantile for these batches, by Fisher's expansion about the normal one.</summary>
    private double Quantile(double z) => z * (1 + (z * z + 1) / (4 * (Means.Length - 1)));

    // Sums go in a fixed order, so that they have the same bits on every machine.
    private (double Mean, double Error) MeanOf(Func<Outcome[], double> ofBatch)
    {
        var values = Means.Select(ofBatch).ToList();
        var mean = values.Aggregate(0.0, (sum, value) => sum + value) / values.Count;
        var squares = values.Aggregate(0.0, (sum, value) => sum + (value - mean) * (value - mean));
        return (mean, Math.Sqrt(squares / (values.Count - 1) / values.Count));
    }
}
