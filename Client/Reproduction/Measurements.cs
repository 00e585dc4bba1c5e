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
    /// <summary>Simulation over theory, as sums over the nodes where both have a value.</summary>
    public static Check Ratio(SavedPoint point, RankBy measure, Theory theory)
    {
        var nodes = point
            .Measure(measure)
            .Zip(point.Error(measure), point.Measure(measure, theory))
            .Where(node => double.IsFinite(node.First + node.Second + node.Third))
            .ToList();
        var predicted = nodes.Sum(node => node.Third);
        return new Check(
            $"λ = {point.Record.Lambda}, {Names.Symbol(measure)}",
            nodes.Sum(node => node.First) / predicted,
            Math.Sqrt(nodes.Sum(node => node.Second * node.Second)) / predicted
        );
    }

    public static Check EndemicRatio(PointRecord point)
    {
        // With no endemic avalanche the estimated error is zero; one avalanche is the least that could be told.
        var predicted = 1 - point.TheoryB[Theory.Qmf.Name()] ?? double.NaN;
        return new Check(
            "",
            (1 - point.B!.Value) / predicted,
            Math.Max(point.BSe!.Value, 1.0 / point.Avalanches) / predicted
        );
    }

    /// <summary>The λ at which <see cref="EndemicRatio"/> first reaches 0.1.</summary>
    public static Check Onset(IReadOnlyList<PointRecord> phase)
    {
        var curve = phase
            .Where(point => point.Lambda > 1)
            .Select(point => (point.Lambda, Ratio: EndemicRatio(point)))
            .ToList();
        var first = curve.FindIndex(point => point.Ratio.Value >= 0.1);
        if (first < 1)
        {
            return new Check("", double.NaN, double.NaN);
        }

        // The grid's own uncertainty, uniform over the step, is usually the larger part.
        var before = curve[first - 1];
        var after = curve[first];
        var step = after.Lambda - before.Lambda;
        var slope = (after.Ratio.Value - before.Ratio.Value) / step;
        return new Check(
            "",
            before.Lambda + (0.1 - before.Ratio.Value) / slope,
            double.Hypot(after.Ratio.Error / slope, step / Math.Sqrt(12))
        );
    }

    public static Check Exponent(SavedPoint point)
    {
        var bins = Figures.DurationsAndSizes(point);
        double[] x = [.. bins.Select(bin => Math.Log(bin.Duration.Y))];
        var slope = Fit.Line(x, [.. bins.Select(bin => Math.Log(bin.Size.Y))]).B;

        // The slope is Σ(x − mean) y / Σ(x − mean)², and each bin's errors act as one in y.
        var mean = x.Average();
        var variance = bins.Select(
                (bin, at) =>
                    Math.Pow(
                        (x[at] - mean)
                            * double.Hypot(bin.Size.Error / bin.Size.Y, slope * bin.Duration.Error / bin.Duration.Y),
                        2
                    )
            )
            .Sum();
        return new Check(
            $"λ = {point.Record.Lambda}",
            slope,
            Math.Sqrt(variance) / x.Sum(value => (value - mean) * (value - mean))
        );
    }

    public static Check UnphysicalShare(SavedPoint point) =>
        new(
            $"λ = {point.Record.Lambda}, share of nodes unphysical",
            ClosedForms
                .Of(point, RankBy.Endemic)
                .Zip(ClosedForms.Of(point, RankBy.Size))
                .Average(node => node is { First: < 0 } or { Second: < 1 } ? 1 : 0),
            0
        );

    /// <summary>Each node is in one pair of a random matching, so the pairs are independent and their count is binomial.</summary>
    public static Check SameOrder(SavedPoint point, RankBy first, RankBy second)
    {
        var random = new SplitMix(1);
        var measures = new[] { first, second }
            .Select(measure => (Values: point.Measure(measure), Errors: point.Error(measure)))
            .ToList();
        var scores = Enumerable
            .Range(0, point.Labels.Length)
            .OrderBy(_ => random.Next())
            .Chunk(2)
            .Select(pair =>
                measures.ConvertAll(one =>
                    (one.Values[pair[0]] - one.Values[pair[^1]])
                    / double.Hypot(one.Errors[pair[0]], one.Errors[pair[^1]])
                )
            )
            .Where(pair => pair.All(score => Math.Abs(score) > 3))
            .ToList();

        // Two pseudo-counts each way (Agresti and Coull) keep the error from vanishing when all pairs agree.
        var same = scores.Count(pair => pair[0] * pair[1] > 0);
        var shrunk = (same + 2.0) / (scores.Count + 4);
        return new Check(
            $"λ = {point.Record.Lambda}, {Names.Symbol(first)} and {Names.Symbol(second)}, {scores.Count:N0} pairs",
            (double)same / scores.Count,
            Math.Sqrt(shrunk * (1 - shrunk) / (scores.Count + 4))
        );
    }

    /// <summary>The two errors are taken as independent, which overstates that of their ratio.</summary>
    public static Check Coverage(PointRecord point)
    {
        var ratio = point.Coverage / point.Size ?? double.NaN;
        var relative = double.Hypot(
            point.CoverageSe / point.Coverage ?? double.NaN,
            point.SizeSe / point.Size ?? double.NaN
        );
        return new Check($"λ = {point.Lambda}", ratio, ratio * relative);
    }
}
