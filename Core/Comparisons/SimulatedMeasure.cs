using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Core.Comparisons;

/// <summary>One simulated measure at every node, with its sampling variance, to set theories against.</summary>
/// <remarks>
/// The squared difference d² between a theory and an estimate is on average the theory's squared error plus the
/// estimate's variance v. So Σ(d² − v) measures the theory alone. If the theory is exact, that sum has mean 0 and
/// variance 2Σv², whatever the distribution of the avalanches. That needs independent nodes. Where they share their
/// samples, the variance is 2Σc² over the covariances c of all pairs.
/// </remarks>
internal sealed class SimulatedMeasure
{
    /// <summary>Standard errors that a difference must exceed to be blamed on a theory.</summary>
    public const double Significant = 3;

    // Where a simulation has no noise, a theory may still differ by its rounding: in Σd², and in the mean.
    private const double RoundingOfSquares = 1e-12;
    private const double RoundingOfMean = 1e-6;

    private readonly SimulationResult result;
    private readonly RankBy measure;
    private readonly double[] bs;
    private readonly double[] values;
    private readonly double[] variances;
    private readonly Mean pooled;

    public SimulatedMeasure(SimulationResult result, RankBy measure, double[] bs)
    {
        this.result = result;
        this.measure = measure;
        this.bs = bs;
        var scores = result.Scores(measure);
        Ranks = new RankedColumn(scores);
        pooled = PooledMean(result, measure);
        values = ValuesOf(scores);
        variances = Array.ConvertAll(result.Errors(measure), error => error * error);
    }

    public RankedColumn Ranks { get; }

    /// <summary>The simulated mean of a resolved measure.</summary>
    public static Mean PooledMean(SimulationResult result, RankBy measure) =>
        measure switch
        {
            // With a control variate each node's b is clamped, so the mean of the nodes would be biased.
            RankBy.Endemic => new Mean(
                result.Options.Plain ? result.Nodes.Average(node => 1 - node.B) : 1 - result.Pooled.B.Value ?? 0,
                result.Pooled.B.Error ?? double.NaN
            ),
            _ => Measure.Of(measure).OfPooled(result.Pooled),
        };

    /// <summary>The wanted measure, or another if no outbreak was endemic, or none finite, to measure it by.</summary>
    public static RankBy AbleToJudge(SimulationResult result, RankBy wanted) =>
        PooledMean(result, wanted).Value > 0 ? wanted
        : wanted == RankBy.Endemic ? RankBy.Size
        : RankBy.Endemic;

    public Fit Against(Prediction prediction, CancellationToken cancellation)
    {
        // A theory that diverges on the giant component must not be judged by the rest.
        var scores = prediction.Scores(measure);
        if (Enumerable.Range(0, scores.Length).Any(node => double.IsNaN(scores[node]) && !double.IsNaN(values[node])))
        {
            return new Fit();
        }

        var predicted = ValuesOf(scores);
        var ranks = new RankedColumn(scores).Against(Ranks, cancellation);
        var mean = MeanOf(predicted);
        var (scale, squares, noise, spread) = Sums(predicted);
        var explainedByNoise = squares - noise <= Allowance(noise, spread) + RoundingOfSquares * scale;

        // The allowance for shared samples is wide, and the mean's own error sees a common bias sooner.
        var bias = Math.Abs(mean - pooled.Value ?? 0);
        var isBiased = result.SharesSamples && bias > Significant * pooled.Error + RoundingOfMean * mean;
        return new Fit
        {
            Mean = Defined(mean),
            MeanError = Defined(mean / (pooled.Value ?? double.NaN) - 1),
            NodeError = Defined(Math.Sqrt(squares / scale)),
            Noise = Defined(Math.Sqrt(noise / scale)),
            ExcessError = Defined(Math.Sqrt(Math.Max(0, squares - noise) / scale)),
            WithinNoise = double.IsNaN(noise) ? null : explainedByNoise && !isBiased,
            KendallTau = ranks.KendallTau,
            TopOverlap = ranks.TopOverlap,
        };
    }

    private static double? Defined(double value) => double.IsFinite(value) ? value : null;

    // The score that ranks by 1 − b is −b.
    private double[] ValuesOf(double[] scores) =>
        measure == RankBy.Endemic ? Array.ConvertAll(scores, score => 1 + score) : scores;

    /// <summary>How far chance can take Σd² above Σv, given Σv and Σv².</summary>
    private double Allowance(double noise, double spread)
    {
        if (!result.SharesSamples)
        {
            return Significant * Math.Sqrt(2 * spread);
        }

        // Sizes grow with the arcs that transmit, so 0 ≤ c ≤ max v (Harris), and Σc is the variance of the total.
        // Hence Σc² is at most max v × Σc, as well as (Σv)².
        var ofTotal = Math.Pow(values.Length * pooled.Error ?? double.NaN, 2);
        var bound = Math.Min(noise * noise, Math.Max(spread, variances.Max() * ofTotal));

        // At worst all nodes err as one, and Σd² is Σv times the square of one normal deviate.
        return (Significant * Significant - 1) * Math.Sqrt(bound);
    }

    // Duration and size pool finite avalanches, so a node counts by its simulated b.
    private double MeanOf(double[] predicted)
    {
        double sum = 0,
            total = 0;
        for (var node = 0; node < values.Length; node++)
        {
            if (!double.IsNaN(values[node]))
            {
                var weight = measure == RankBy.Endemic ? 1 : bs[node];
                sum += weight * predicted[node];
                total += weight;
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
            var value = values[node];
            var theory = predicted[node];
            var variance = variances[node];
            if (!double.IsNaN(known ? variance : value))
            {
                scale += value * value;
                squares += (theory - value) * (theory - value);
                noise += variance;

                // Seeing no endemic avalanche gives no variance, yet does not refute a small enough chance.
                var isPlainCount = measure == RankBy.Endemic && !result.Nodes[node].UsesControl;
                var runs = result.Nodes[node].Runs;
                var expected = isPlainCount ? Math.Max(variance, theory * (1 - theory) / runs) : variance;
                spread += expected * expected;
            }
        }

        return (scale, squares, noise, spread);
    }
}
