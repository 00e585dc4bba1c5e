using Spreaders.Core.Estimates;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>The mean outcome of each lane in each batch of outbreaks. Their scatter gives the error bars.</summary>
/// <remarks>Every batch mean is unbiased given all earlier ones, so they are uncorrelated and weigh the same.</remarks>
/// <param name="Means">By batch, and then by lane.</param>
/// <param name="Outbreaks">The outbreaks in all batches.</param>
internal sealed record BatchMeans(Outcome[][] Means, long Outbreaks)
{
    /// <summary>−ln 0.025: if none of n outbreaks showed an event, its chance is below this over n.</summary>
    private const double UnseenEvents = 3.69;

    public static BatchMeans Join(IReadOnlyList<BatchMeans> parts) =>
        new([.. parts.SelectMany(part => part.Means)], parts.Sum(part => part.Outbreaks));

    public IntervalEstimate Infections(int lane) => NotNegative(lane, outcome => outcome.Infections);

    public IntervalEstimate NotNegative(int lane, Func<Outcome, double> measure) =>
        Within(MeanOf(batch => measure(batch[lane])), 0, double.PositiveInfinity);

    public IntervalEstimate Chance(int lane, Func<Outcome, double> measure)
    {
        var chance = MeanOf(batch => measure(batch[lane]));
        var unseen = UnseenEvents / Outbreaks;
        return Within(chance with { Low = Math.Min(chance.Low, 1 - unseen), High = Math.Max(chance.High, unseen) }, 0, 1);
    }

    /// <summary>The infections of one lane over those of another, less 1. Null if the other has none.</summary>
    /// <remarks>To first order, the error of R = x/y is that of the mean of (x − R y)/y.</remarks>
    public IntervalEstimate? Excess(int lane, int over)
    {
        var below = Infections(over).Value;
        if (below == 0)
        {
            return null;
        }

        var ratio = Infections(lane).Value / below;
        var residual = MeanOf(batch => (batch[lane].Infections - ratio * batch[over].Infections) / below);
        return Around(ratio - 1, residual.Error);
    }

    private static IntervalEstimate Within(IntervalEstimate estimate, double least, double most) =>
        new(
            Math.Clamp(estimate.Value, least, most),
            estimate.Error,
            Math.Clamp(estimate.Low, least, most),
            Math.Clamp(estimate.High, least, most)
        );

    private IntervalEstimate MeanOf(Func<Outcome[], double> ofBatch)
    {
        var values = Means.Select(ofBatch).ToList();
        var mean = values.Aggregate(0.0, (sum, value) => sum + value) / values.Count;
        var squares = values.Aggregate(0.0, (sum, value) => sum + (value - mean) * (value - mean));
        return Around(mean, Math.Sqrt(squares / (values.Count - 1) / values.Count));
    }

    // Student's quantile by Fisher's expansion, which has the same bits on every machine.
    private IntervalEstimate Around(double value, double error)
    {
        const double Z = Estimate.Z;
        var quantile = Z + (Z * Z * Z + Z) / (4 * (Means.Length - 1));
        return new IntervalEstimate(value, error, value - quantile * error, value + quantile * error);
    }
}
