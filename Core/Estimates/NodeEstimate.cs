using MathNet.Numerics.Distributions;

namespace Spreaders.Core.Estimates;

/// <summary>What the avalanches from one seed node show.</summary>
public readonly record struct NodeEstimate
{
    /// <summary>The standard errors on either side of a 95% interval.</summary>
    internal static readonly double Z = Normal.InvCDF(0, 1, 0.975);

    /// <summary>One more than the major outbreaks, or 0 for SIS.</summary>
    private readonly long majors;

    internal NodeEstimate(in NodeTotals sums, bool coverage, bool isSir = false)
    {
        var runs = Runs = sums.Runs;
        var weight = sums.Weight.Wx;
        var b = weight / runs;
        var m = sums.Weighted == 0 ? 1 : sums.Weight.W2x / weight;
        (B, BLow, BHigh) = Score(b, m, runs);
        majors = isSir ? sums.Major + 1 : 0;
        BError = runs > 1 ? Math.Sqrt(b * Math.Max(0, m - b) / (runs - 1)) : double.NaN;

        Duration = isSir ? Mean.Undefined : MeanOf(sums, sums.Duration);
        Size = MeanOf(sums, sums.Size);
        Coverage = coverage ? MeanOf(sums, sums.Coverage) : Mean.Undefined;
    }

    /// <summary>The avalanches from this node. Leaders and their rivals may have had more than the rest.</summary>
    public long Runs { get; }

    /// <summary>The probability that an avalanche is finite. For SIR it is 1, and the means are over all outbreaks.</summary>
    public double B { get; private init; }

    /// <summary>The lower end of a 95% interval for <see cref="B"/>.</summary>
    public double BLow { get; private init; }

    /// <summary>The upper end of a 95% interval for <see cref="B"/>.</summary>
    public double BHigh { get; private init; }

    /// <summary>Steps with someone infected.</summary>
    public Mean Duration { get; }

    /// <summary>Infections, the seed's included and repeats counted.</summary>
    public Mean Size { get; internal init; }

    /// <summary>Distinct nodes infected, if that was asked for.</summary>
    public Mean Coverage { get; }

    /// <summary>For SIR, the chance of an outbreak of at least <see cref="Avalanches.SimulationOptions.Major"/> nodes.</summary>
    public double? Major => MajorScore?.Value;

    /// <summary>The lower end of a 95% interval for <see cref="Major"/>.</summary>
    public double? MajorLow => MajorScore?.Low;

    /// <summary>The upper end of a 95% interval for <see cref="Major"/>.</summary>
    public double? MajorHigh => MajorScore?.High;

    /// <summary>The standard error of <see cref="B"/>, or NaN with one run. For a plain count it is 0 at either end.</summary>
    internal double BError { get; private init; }

    internal bool IsGuided { get; private init; }

    private (double Value, double Low, double High)? MajorScore =>
        majors > 0 ? Score((majors - 1.0) / Runs, 1, Runs) : null;

    /// <summary>With another estimate of b. Only what is shown is kept within its range, and the interval keeps its reach.</summary>
    internal NodeEstimate WithChance(double estimate, double error)
    {
        var b = Math.Clamp(estimate, 0, 1);
        return this with
        {
            B = b,
            BLow = Math.Max(0, b - Z * error),
            BHigh = Math.Min(1, b + Z * error),
            BError = error,
            IsGuided = true,
        };
    }

    // One run contributes w or 0, with variance b(m − b) for m = Σw²/Σw. Solving (estimate − b)² = z² b(m − b)/runs
    // for b gives Wilson's score interval when m = 1, and widens it for the weights otherwise.
    private static (double Value, double Low, double High) Score(double b, double m, long runs)
    {
        var value = Math.Min(b, 1);
        var pull = Z * Z / runs;
        var high = (b + pull * m / 2 + Math.Sqrt(pull * b * Math.Max(0, m - b) + pull * pull * m * m / 4)) / (1 + pull);
        return (value, Math.Min(b * b / ((1 + pull) * high), value), value == 1 ? 1 : Math.Clamp(high, value, 1));
    }

    // The ratio R = Σwx / Σw has variance Σw²(x − R)² / (Σw)², with Bessel's correction.
    private static Mean MeanOf(in NodeTotals sums, NodeTotals.Rounded x)
    {
        var weight = sums.Weight.Wx;
        var mean = x.Wx / weight;
        var squares = x.W2x2 - 2 * mean * x.W2x + mean * mean * sums.Weight.W2x;
        var variance = sums.Finite < 2 ? double.NaN : Math.Max(0, squares) * sums.Finite / (sums.Finite - 1);
        return new Mean(mean, Math.Sqrt(variance) / weight);
    }
}
