namespace Spreaders.Core.Estimates;

/// <summary>
/// For SIR, sums over samples of their totals over all seeds. Nodes share each sample, so the error of a mean over nodes
/// is that of these totals between samples.
/// </summary>
internal record struct SampleSums(UInt128 Size, UInt128 SizeSquares, UInt128 Major, UInt128 MajorSquares)
{
    public static SampleSums Of(ulong size, ulong major) =>
        new(size, Math.BigMul(size, size), major, Math.BigMul(major, major));

    public readonly SampleSums Plus(SampleSums other) =>
        checked(
            new(
                Size + other.Size,
                SizeSquares + other.SizeSquares,
                Major + other.Major,
                MajorSquares + other.MajorSquares
            )
        );

    public readonly PooledEstimate Estimate(int nodes, long samples)
    {
        Mean MeanOf(UInt128 sum, UInt128 squares)
        {
            var mean = (double)sum / samples;
            var variance = samples > 1 ? Math.Max(0, (double)squares - mean * (double)sum) / (samples - 1) : double.NaN;
            return new Mean(mean / nodes, Math.Sqrt(variance / samples) / nodes);
        }

        return new PooledEstimate(new Mean(1, 0), Mean.Undefined, MeanOf(Size, SizeSquares), Mean.Undefined)
        {
            Major = MeanOf(Major, MajorSquares),
        };
    }
}
