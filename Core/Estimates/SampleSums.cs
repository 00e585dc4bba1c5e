namespace Spreaders.Core.Estimates;

/// <summary>
/// Sums over samples that all nodes share, of each sample's total over the nodes. Shared samples make nodes correlated,
/// so the error of a mean over nodes must come from how these totals vary between samples.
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
