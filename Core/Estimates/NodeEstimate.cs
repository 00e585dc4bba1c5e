using MathNet.Numerics.Distributions;

namespace Spreaders.Core.Estimates;

/// <summary>What the avalanches from one seed node show.</summary>
public readonly record struct NodeEstimate
{
    /// <summary>The standard errors on either side of a 95% interval.</summary>
    internal static readonly double Z = Normal.InvCDF(0, 1, 0.975);

    /// <summary>One more than the number of major outbreaks, so that 0 means that they were not counted.</summary>
    private readonly long majorsPlusOne;

    internal NodeEstimate(in RowTotals sums, IReadOnlyList<Measure> measures)
    {
        Runs = sums.Runs;
        var b = sums.Weight.Wx / Runs;
        var m = sums.Weighted == 0 ? 1 : sums.Weight.W2x / sums.Weight.Wx;
        (B, BLow, BHigh) = ScoreInterval(b, m, Runs);
        BError = Runs > 1 ? Math.Sqrt(b * Math.Max(0, m - b) / (Runs - 1)) : double.NaN;
        Duration = measures.Contains(Measure.Duration) ? MeanOf(sums, sums.Duration) : Mean.Undefined;
        Size = MeanOf(sums, sums.Size);
        Coverage = measures.Contains(Measure.Coverage) ? MeanOf(sums, sums.Coverage) : Mean.Undefined;
        majorsPlusOne = measures.Contains(Measure.Major) ? sums.Major + 1 : 0;
    }

    /// <summary>The avalanches from this node. Leaders and their rivals may have had more than the rest.</summary>
    public long Runs { get; }

    /// <summary>The probability that an avalanche is finite. For SIR it is 1: all outbreaks end.</summary>
    public double B { get; private init; }

    /// <summary>The lower end of a 95% interval for <see cref="B"/>.</summary>
    public double BLow { get; private init; }

    /// <summary>The upper end of a 95% interval for <see cref="B"/>.</summary>
    public double BHigh { get; private init; }

    /// <summary>The time until nobody is infected, in steps or mean infectious periods. SIR has none.</summary>
    public Mean Duration { get; }

    /// <summary>Infections, the seed node's included and repeats counted.</summary>
    public Mean Size { get; internal init; }

    /// <summary>Distinct nodes infected, if that was asked for.</summary>
    public Mean Coverage { get; }

    /// <summary>For SIR, the chance of reaching <see cref="Avalanches.SimulationOptions.Major"/> nodes.</summary>
    public double? Major => MajorScore?.Value;

    /// <summary>The lower end of a 95% interval for <see cref="Major"/>.</summary>
    public double? MajorLow => MajorScore?.Low;

    /// <summary>The upper end of a 95% interval for <see cref="Major"/>.</summary>
    public double? MajorHigh => MajorScore?.High;

    /// <summary>The standard error of <see cref="B"/>. It is NaN with one run, and 0 for a plain 0 or 1.</summary>
    internal double BError { get; private init; }

    /// <summary>Whether <see cref="B"/> has a control variate taken off, and is no plain count.</summary>
    internal bool UsesControl { get; private init; }

    private (double Value, double Low, double High)? MajorScore =>
        majorsPlusOne > 0 ? ScoreInterval((majorsPlusOne - 1.0) / Runs, 1, Runs) : null;

    /// <summary>The mean behind any ranking but that by 1 − b.</summary>
    internal Mean MeanBy(RankBy by) =>
        by switch
        {
            RankBy.Duration => Duration,
            RankBy.Coverage => Coverage,
            _ => Size,
        };

    /// <summary>With another estimate of b. It is clamped between 0 and 1, with the interval around that.</summary>
    internal NodeEstimate WithChance(double estimate, double error)
    {
        var b = Math.Clamp(estimate, 0, 1);
        return this with
        {
            B = b,
            BLow = Math.Max(0, b - Z * error),
            BHigh = Math.Min(1, b + Z * error),
            BError = error,
            UsesControl = true,
        };
    }

    // One run contributes w or 0, with variance b(m − b) for m = Σw²/Σw. Solving (estimate − b)² = z² b(m − b)/runs
    // for b gives Wilson's score interval when m = 1, and widens it for the weights otherwise.
    private static (double Value, double Low, double High) ScoreInterval(double b, double m, long runs)
    {
        var value = Math.Min(b, 1);
        var zz = Z * Z / runs;
        var high = (b + zz * m / 2 + Math.Sqrt(zz * b * Math.Max(0, m - b) + zz * zz * m * m / 4)) / (1 + zz);
        return (value, Math.Min(b * b / ((1 + zz) * high), value), value == 1 ? 1 : Math.Clamp(high, value, 1));
    }

    // The ratio R = Σwx / Σw has variance Σw²(x − R)² / (Σw)², with Bessel's correction.
    private static Mean MeanOf(in RowTotals sums, RowTotals.Rounded x)
    {
        var weight = sums.Weight.Wx;
        var mean = x.Wx / weight;
        var squares = x.W2x2 - 2 * mean * x.W2x + mean * mean * sums.Weight.W2x;
        var variance = sums.Finite < 2 ? double.NaN : Math.Max(0, squares) * sums.Finite / (sums.Finite - 1);
        return new Mean(mean, Math.Sqrt(variance) / weight);
    }
}
