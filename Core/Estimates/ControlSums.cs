using System.Runtime.CompilerServices;

namespace Spreaders.Core.Estimates;

/// <summary>
/// Sums over all runs from one node of the guide's martingales M and N, and of their products with Y = w for a finite
/// avalanche (else 0) and Z = Y × size. They are in fixed point, so that they merge in any order.
/// </summary>
internal struct ControlSums : IEquatable<ControlSums>
{
    public const int Count = 13;

    private const double Unit = 1L << 40;

    /// <summary>Mean field's odds that an avalanche from this node is infinite.</summary>
    public float Odds;

    /// <summary>Mean field's size of a finite avalanche from this node, less the seed.</summary>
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

    /// <summary>With no martingales, and whole sums of the second and fourth powers of the size less 1.</summary>
    public static ControlSums OfSurprises(float excess, UInt128 second, UInt128 fourth)
    {
        var sums = new ControlSums { Excess = excess };
        (sums.Fixed[ControlTerms.PlaceOfWW], sums.Fixed[ControlTerms.PlaceOfW4]) = checked(
            ((Int128)second * (long)Unit, (Int128)fourth * (long)Unit)
        );
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ref ControlTerms block)
    {
        for (var term = 0; term < Count; term++)
        {
            var scaled = Math.Round(block.All[term] * Unit);
            Fixed[term] = checked(Fixed[term] + (Math.Abs(scaled) < 1e18 ? (long)scaled : (Int128)scaled));
        }
    }

    public void Add(in ControlSums other)
    {
        for (var term = 0; term < Count; term++)
        {
            Fixed[term] = checked(Fixed[term] + other.Fixed[term]);
        }
    }

    public readonly bool Equals(ControlSums other) =>
        (Odds, Excess) == (other.Odds, other.Excess) && ((ReadOnlySpan<Int128>)Fixed).SequenceEqual(other.Fixed);

    public override readonly bool Equals(object? obj) => obj is ControlSums other && Equals(other);

    public override readonly int GetHashCode() => Fixed[0].GetHashCode();

    [InlineArray(Count)]
    public struct Terms
    {
        private Int128 first;
    }
}
