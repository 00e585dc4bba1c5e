using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Comparisons;

/// <summary>One simulated measure at every node, with its sampling variance, to set theories against.</summary>
/// <remarks>
/// The squared difference d² between a theory and an estimate is on average the theory's squared error plus the
/// estimate's variance v. So Σ(d² − v) measures the theory alone. If the theory is exact, that sum has mean 0 and
/// variance 2Σv², whatever the distribution of the avalanches.
/// </remarks>
internal sealed class Sample
{
    /// <summary>Standard errors that a difference must exceed to be blamed on a theory.</summary>
    public const double Significant = 3;

    private readonly RankBy measure;
    private readonly long runs;
    private readonly double[] values,
        variances,
        weights;

    public Sample(SimulationResult result, RankBy measure, double[] bs)
    {
        (this.measure, runs, weights) = (measure, result.Options.Runs, bs);
        var scores = result.Scores(measure);
        Ranks = new RankedColumn(scores);
        if (measure == RankBy.Endemic)
        {
            values = Array.ConvertAll(bs, b => 1 - b);
            variances = Array.ConvertAll(bs, b => b * (1 - b) / (runs - 1));
            Pooled = new Mean(values.Average(), result.Pooled.B.Error ?? double.NaN);

            // The pooled error knows what the weights of thinning have added to the binomial variance.
            var widening = Math.Pow(bs.Length * (Pooled.Error ?? 0), 2) / variances.Sum();
            if (result.WeightedFinite > 0 && double.IsFinite(widening))
            {
                variances = Array.ConvertAll(variances, variance => widening * variance);
            }
        }
        else
        {
            var size = measure == RankBy.Size;
            (values, Pooled) = (scores, size ? result.Pooled.Size : result.Pooled.Duration);
            variances = [.. result.Nodes.Select(node => (size ? node.Size : node.Duration).Error ?? double.NaN)];
            variances = Array.ConvertAll(variances, error => error * error);
        }
    }

    public RankedColumn Ranks { get; }

    /// <summary>The simulated mean of this measure.</summary>
    public Mean Pooled { get; }

    public Fit Against(Prediction prediction, CancellationToken cancellation)
    {
        // A theory that diverges on the giant component must not be judged by the rest.
        var scores = prediction.Scores(measure);
        if (Enumerable.Range(0, scores.Length).Any(node => double.IsNaN(scores[node]) && !double.IsNaN(values[node])))
        {
            return new Fit(null, null, null, null, null, null, null, null);
        }

        var predicted = measure == RankBy.Endemic ? Array.ConvertAll(scores, score => 1 + score) : scores;
        var (tau, overlap) = new RankedColumn(scores).Against(Ranks, cancellation);
        var mean = MeanOf(predicted);
        var (scale, squares, noise, spread) = Sums(predicted);
        return new Fit(
            Defined(mean),
            Defined(mean / (Pooled.Value ?? double.NaN) - 1),
            Defined(Math.Sqrt(squares / scale)),
            Defined(Math.Sqrt(noise / scale)),
            Defined(Math.Sqrt(Math.Max(0, squares - noise) / scale)),
            double.IsNaN(noise) ? null : squares - noise <= Significant * Math.Sqrt(2 * spread) + 1e-12 * scale,
            tau,
            overlap
        );
    }

    private static double? Defined(double value) => double.IsFinite(value) ? value : null;

    // Duration and size pool finite avalanches, so a node counts by its simulated b.
    private double MeanOf(double[] predicted)
    {
        double sum = 0,
            total = 0;
        for (var node = 0; node < values.Length; node++)
        {
            if (!double.IsNaN(values[node]))
            {
                var weight = measure == RankBy.Endemic ? 1 : weights[node];
                (sum, total) = (sum + weight * predicted[node], total + weight);
            }
        }

        return sum / total;
    }

    /// <summary>Σx², Σd², Σv and Σv². Nodes without a variance are left out unless none has one.</summary>
    private (double Scale, double Squares, double Noise, double Spread) Sums(double[] predicted)
    {
        var known = !Array.TrueForAll(variances, double.IsNaN);
        double scale = 0,
            squares = 0,
            noise = known ? 0 : double.NaN,
            spread = 0;
        for (var node = 0; node < values.Length; node++)
        {
            var (value, theory, variance) = (values[node], predicted[node], variances[node]);
            if (!double.IsNaN(known ? variance : value))
            {
                scale += value * value;
                squares += (theory - value) * (theory - value);
                noise += variance;

                // Seeing no endemic avalanche gives no variance, yet does not refute a small enough chance.
                var expected = measure == RankBy.Endemic ? Math.Max(variance, theory * (1 - theory) / runs) : variance;
                spread += expected * expected;
            }
        }

        return (scale, squares, noise, spread);
    }
}
