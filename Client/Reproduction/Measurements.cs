using MathNet.Numerics;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Randomness;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Reproduction;

/// <summary>The numbers that the claims are judged by, each with its standard error and as yet no bounds.</summary>
internal static class Measurements
{
    /// <summary>An epidemic counts as supercritical once 1 − ⟨b⟩ reaches this share of quenched mean field's.</summary>
    public const double OnsetRatio = 0.1;

    /// <summary>A measure tells two nodes apart if they differ by more than so many standard errors.</summary>
    private const double ClearDifference = 3;

    /// <summary>Simulation over theory, as sums over the nodes where both have a value.</summary>
    public static Check Ratio(SavedPoint point, RankBy measure, Theory theory)
    {
        var nodes = point
            .Measure(measure)
            .Zip(point.Error(measure), point.Measure(measure, theory))
            .Where(node => double.IsFinite(node.First + node.Second + node.Third))
            .ToList<(double Simulated, double Error, double Predicted)>();
        var predicted = nodes.Sum(node => node.Predicted);
        return new Check(
            $"λ = {point.Record.Lambda}, {Names.Symbol(measure)}",
            nodes.Sum(node => node.Simulated) / predicted,
            Math.Sqrt(nodes.Sum(node => node.Error * node.Error)) / predicted
        );
    }

    /// <summary>Simulated 1 − ⟨b⟩ over that of quenched mean field.</summary>
    public static Check EndemicRatio(PointRecord point)
    {
        // With no endemic avalanche the estimated error is zero, so it is raised to the share of one avalanche.
        var error = Math.Max(point.BSe!.Value, 1.0 / point.Avalanches);
        var predicted = 1 - point.TheoryB[Theory.Qmf.Name()] ?? double.NaN;
        return new Check("", (1 - point.B!.Value) / predicted, error / predicted);
    }

    /// <summary>The λ at which <see cref="EndemicRatio"/> first reaches <see cref="OnsetRatio"/>.</summary>
    public static Check Onset(IReadOnlyList<PointRecord> phase)
    {
        var curve = phase
            .Where(point => point.Lambda > 1)
            .Select(point => (point.Lambda, Ratio: EndemicRatio(point)))
            .ToList();
        var first = curve.FindIndex(point => point.Ratio.Value >= OnsetRatio);
        if (first < 1)
        {
            return new Check("", double.NaN, double.NaN);
        }

        // The crossing may lie anywhere in its step of λ, which adds the error of a uniform law, step / √12.
        var before = curve[first - 1];
        var after = curve[first];
        var step = after.Lambda - before.Lambda;
        var slope = (after.Ratio.Value - before.Ratio.Value) / step;
        return new Check(
            "",
            before.Lambda + (OnsetRatio - before.Ratio.Value) / slope,
            double.Hypot(after.Ratio.Error / slope, step / Math.Sqrt(12))
        );
    }

    /// <summary>The least-squares slope of y = log size against x = log duration.</summary>
    public static Check Exponent(SavedPoint point)
    {
        var bins = Figures.DurationsAndSizes(point);
        double[] x = [.. bins.Select(bin => Math.Log(bin.Duration.Y))];
        var slope = Fit.Line(x, [.. bins.Select(bin => Math.Log(bin.Size.Y))]).B;

        // The slope is Σ(x − mean) y / Σ(x − mean)². A bin's error in x counts as an error in y, times the slope.
        var mean = x.Average();
        var errors = bins.Select(bin =>
            double.Hypot(bin.Size.Error / bin.Size.Y, slope * bin.Duration.Error / bin.Duration.Y)
        );
        var variance = x.Zip(errors, (value, error) => Math.Pow((value - mean) * error, 2)).Sum();
        var sumOfSquares = x.Sum(value => (value - mean) * (value - mean));
        return new Check($"λ = {point.Record.Lambda}", slope, Math.Sqrt(variance) / sumOfSquares);
    }

    public static Check UnphysicalShare(SavedPoint point) =>
        new(
            $"λ = {point.Record.Lambda}, share of nodes unphysical",
            ClosedForms
                .Of(point, RankBy.Endemic)
                .Zip(ClosedForms.Of(point, RankBy.Size), (endemic, size) => endemic < 0 || size < 1)
                .Average(isUnphysical => isUnphysical ? 1 : 0),
            0
        );

    /// <summary>The share of pairs of nodes that two measures order alike, among those that both tell apart.</summary>
    public static Check SameOrder(SavedPoint point, RankBy first, RankBy second)
    {
        // Each node is in one pair of a random matching, so the pairs are independent and their count is binomial.
        var random = new SplitMix(1);
        var pairs = Enumerable.Range(0, point.Labels.Length).OrderBy(_ => random.Next()).Chunk(2).ToList();
        IEnumerable<double> ZScores(double[] values, double[] errors) =>
            pairs.Select(two => (values[two[0]] - values[two[^1]]) / double.Hypot(errors[two[0]], errors[two[^1]]));
        var scores = ZScores(point.Measure(first), point.Error(first))
            .Zip(ZScores(point.Measure(second), point.Error(second)))
            .Where(z => Math.Abs(z.First) > ClearDifference && Math.Abs(z.Second) > ClearDifference)
            .ToList();

        // Two pseudo-counts each way (Agresti and Coull) keep the error from vanishing when all pairs agree.
        var same = scores.Count(z => z.First * z.Second > 0);
        var shrunk = (same + 2.0) / (scores.Count + 4);
        return new Check(
            $"λ = {point.Record.Lambda}, {Names.Symbol(first)} and {Names.Symbol(second)}, {scores.Count:N0} pairs",
            (double)same / scores.Count,
            Math.Sqrt(shrunk * (1 - shrunk) / (scores.Count + 4))
        );
    }

    /// <summary>Coverage over size. Their errors are taken as independent, which overstates the ratio's.</summary>
    public static Check Coverage(PointRecord point)
    {
        var ratio = point.Coverage / point.Size ?? double.NaN;
        var coverageError = point.CoverageSe / point.Coverage ?? double.NaN;
        var sizeError = point.SizeSe / point.Size ?? double.NaN;
        return new Check($"λ = {point.Lambda}", ratio, ratio * double.Hypot(coverageError, sizeError));
    }
}
