using MathNet.Numerics.Distributions;

namespace Spreaders.Core.Estimates;

/// <summary>What the avalanches from one seed node show.</summary>
public readonly record struct NodeEstimate
{
    /// <summary>The standard errors on either side of a 95% interval.</summary>
    internal static readonly double Z = Normal.InvCDF(0, 1, 0.975);

    internal NodeEstimate(in NodeSums sums, long runs, bool coverage)
    {
        var weight = (double)sums.Weight.Wx;
        var b = weight / runs;
        B = Math.Min(b, 1);

        // One run contributes w or 0, with variance b(m − b) for m = Σw²/Σw. Solving (estimate − b)² = z² b(m − b)/runs
        // for b gives Wilson's score interval when m = 1, and widens it for the weights otherwise.
        var m = sums.Weighted == 0 ? 1 : (double)sums.Weight.W2x / weight;
        var pull = Z * Z / runs;
        var high = (b + pull * m / 2 + Math.Sqrt(pull * b * Math.Max(0, m - b) + pull * pull * m * m / 4)) / (1 + pull);
        BLow = Math.Min(b * b / ((1 + pull) * high), B);
        BHigh = B == 1 ? 1 : Math.Clamp(high, B, 1);

        Duration = MeanOf(sums, sums.Duration);
        Size = MeanOf(sums, sums.Size);
        Coverage = coverage ? MeanOf(sums, sums.Coverage) : Mean.Undefined;
    }

    /// <summary>The probability that an avalanche is finite.</summary>
    public double B { get; }

    /// <summary>The lower end of a 95% interval for <see cref="B"/>.</summary>
    public double BLow { get; }

    /// <summary>The upper end of a 95% interval for <see cref="B"/>.</summary>
    public double BHigh { get; }

    /// <summary>Steps with someone infected.</summary>
    public Mean Duration { get; }

    /// <summary>Infections, the seed's included and repeats counted.</summary>
    public Mean Size { get; }

    /// <summary>Distinct nodes infected, if that was asked for.</summary>
    public Mean Coverage { get; }

    // The ratio R = Σwx / Σw has variance Σw²(x − R)² / (Σw)², with Bessel's correction.
    private static Mean MeanOf(in NodeSums sums, in Moments x)
    {
        var weight = (double)sums.Weight.Wx;
        var mean = (double)x.Wx / weight;
        var squares = (double)x.W2x2 - 2 * mean * (double)x.W2x + mean * mean * (double)sums.Weight.W2x;
        var variance = sums.Finite < 2 ? double.NaN : Math.Max(0, squares) * sums.Finite / (sums.Finite - 1);
        return new Mean(mean, Math.Sqrt(variance) / weight);
    }
}
