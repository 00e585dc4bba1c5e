using System.Runtime.CompilerServices;

namespace Spreaders.Core.Estimates;

/// <summary>The <see cref="ControlTerms"/> of one node in fixed point, so that blocks merge in any order.</summary>
internal struct ControlSums
{
    public const int Count = 13;

    private const double Unit = 1L << 40;

    /// <summary>A smaller number fits a long, whose conversions are much faster than those of an Int128.</summary>
    private const double FitsLong = 1e18;

    /// <summary>Mean field's odds that an avalanche from this node is infinite.</summary>
    public float Odds;

    /// <summary>Mean field's mean size of a finite avalanche from this node, less the seed node.</summary>
    public float Excess;

    public Terms Fixed;

    public readonly ControlTerms Values
    {
        get
        {
            ControlTerms values = default;
            for (var term = 0; term < Count; term++)
            {
                var sum = Fixed[term];
                values.All[term] = (sum == (long)sum ? (long)sum : (double)sum) / Unit;
            }

            return values;
        }
    }

    /// <summary>For runs with no martingales, from the sums of the second and fourth powers of size − 1.</summary>
    public static ControlSums OfResiduals(float excess, UInt128 second, UInt128 fourth)
    {
        var sums = new ControlSums { Excess = excess };
        sums.Fixed[ControlTerms.PlaceOfWW] = checked((Int128)second * (long)Unit);
        sums.Fixed[ControlTerms.PlaceOfW4] = checked((Int128)fourth * (long)Unit);
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ref ControlTerms block)
    {
        for (var term = 0; term < Count; term++)
        {
            var scaled = Math.Round(block.All[term] * Unit);
            Fixed[term] = checked(Fixed[term] + (Math.Abs(scaled) < FitsLong ? (long)scaled : (Int128)scaled));
        }
    }

    public void Add(in ControlSums other)
    {
        for (var term = 0; term < Count; term++)
        {
            Fixed[term] = checked(Fixed[term] + other.Fixed[term]);
        }
    }

    [InlineArray(Count)]
    public struct Terms
    {
        private Int128 first;
    }
}
