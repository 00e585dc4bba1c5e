namespace Spreaders.Core.Estimates;

/// <summary>Pools the sums of all nodes. They are added in node order, so batches cannot change the rounding.</summary>
/// <remarks>
/// Every node has the same number of runs, so the sample is stratified: only the variance within a node is noise.
/// With one run a node that variance cannot be estimated, so the variance between nodes is counted as well.
/// </remarks>
internal sealed class PooledSums(long runs)
{
    private Observable weight,
        duration,
        size,
        coverage;
    private double nodes;
    private double finite;

    public void Add(in RowTotals sums)
    {
        nodes++;
        finite += sums.Finite;
        var w = sums.Weight.Wx;
        weight.Add(sums.Weight, w);
        duration.Add(sums.Duration, w);
        size.Add(sums.Size, w);
        coverage.Add(sums.Coverage, w);
    }

    public PooledEstimate Estimate(bool withCoverage)
    {
        var avalanches = nodes * runs;
        var variance = runs > 1 ? Within(weight.W2x2, weight.Squared) : weight.W2x2 - weight.Wx * weight.Wx / nodes;
        var b = new Mean(Math.Min(1, weight.Wx / avalanches), Math.Sqrt(Math.Max(0, variance)) / avalanches);
        return new PooledEstimate(b, Ratio(duration), Ratio(size), withCoverage ? Ratio(coverage) : Mean.Undefined);
    }

    // The error of R = Σwx / Σw is that of the sum of z = w(x − R), divided by Σw.
    private Mean Ratio(in Observable x)
    {
        var mean = x.Wx / weight.Wx;
        var squares = x.W2x2 - 2 * mean * x.W2x + mean * mean * weight.W2x2;
        var nodeSquares = x.Squared - 2 * mean * x.TimesWeight + mean * mean * weight.Squared;
        var variance =
            finite < 2 ? double.NaN
            : runs > 1 ? Within(squares, nodeSquares)
            : squares;
        return new Mean(mean, Math.Sqrt(Math.Max(0, variance)) / weight.Wx);
    }

    // The sum of squares about each node's own mean, with Bessel's correction.
    private double Within(double squares, double nodeSquares) => (squares - nodeSquares / runs) * runs / (runs - 1);

    private struct Observable
    {
        public double Wx,
            W2x,
            W2x2;

        /// <summary>Over nodes, the sums of (Σwx)² and of (Σwx)(Σw).</summary>
        public double Squared,
            TimesWeight;

        public void Add(RowTotals.Rounded x, double weight)
        {
            Wx += x.Wx;
            W2x += x.W2x;
            W2x2 += x.W2x2;
            Squared += x.Wx * x.Wx;
            TimesWeight += x.Wx * weight;
        }
    }
}
