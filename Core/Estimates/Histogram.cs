using System.Numerics;
using System.Runtime.CompilerServices;

namespace Spreaders.Core.Estimates;

/// <summary>Summed weights in logarithmic bins: one for each value below 8, then four for each doubling.</summary>
internal sealed class Histogram
{
    /// <summary>Enough for every value below 2^63.</summary>
    private const int BinCount = 248;

    public ulong[] Weights { get; } = new ulong[BinCount];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong value, ulong weight)
    {
        // The value's three leading bits choose one of the four bins of its doubling.
        var shift = BitOperations.Log2(value | 4) - 2;
        Weights[4 * shift + (int)(value >> shift)] += weight;
    }

    public void Add(Histogram other)
    {
        for (var bin = 0; bin < Weights.Length; bin++)
        {
            Weights[bin] = checked(Weights[bin] + other.Weights[bin]);
        }
    }

    /// <summary>The bins that hold something: their first and last value, and their share of the weight.</summary>
    public IEnumerable<(long Low, long High, double Probability)> Bins()
    {
        var total = Weights.Sum(weight => (double)weight);
        for (var bin = 1; bin < Weights.Length; bin++)
        {
            if (Weights[bin] > 0)
            {
                yield return (Low(bin), Low(bin + 1) - 1, Weights[bin] / total);
            }
        }
    }

    /// <summary>The first value of a bin that lies nearest to a value.</summary>
    public static long NearestStart(double value) =>
        Enumerable.Range(1, BinCount - 5).Select(Low).MinBy(start => Math.Abs(start - value));

    private static long Low(int bin) => bin < 8 ? bin : (4L + bin % 4) << (bin / 4 - 1);
}
