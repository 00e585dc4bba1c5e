using System.Runtime.CompilerServices;

namespace Spreaders.Core.Estimates;

/// <summary>Exact sums over the finite avalanches of one scenario, so they merge in any order.</summary>
/// <remarks>Each avalanche has a weight w, which is above 1 if it has survived thinning.</remarks>
internal struct RowSums
{
    public ulong Finite;

    /// <summary>Finite avalanches with w > 1.</summary>
    public ulong Weighted;

    /// <summary>Outbreaks that reached the major size, for a process that counts them.</summary>
    public ulong Major;

    /// <summary>Infections in all avalanches, finite or not: a measure of work.</summary>
    public ulong Infections;

    /// <summary>The sums of x = 1: Σw and Σw².</summary>
    public Moments Weight;

    public Moments Duration;
    public Moments Size;
    public Moments Coverage;

    public void Add(in RowSums other)
    {
        Finite += other.Finite;
        Weighted += other.Weighted;
        Major += other.Major;
        Infections += other.Infections;
        Weight.Add(other.Weight);
        Duration.Add(other.Duration);
        Size.Add(other.Size);
        Coverage.Add(other.Coverage);
    }
}

/// <summary>Σwx, Σw²x and Σw²x²: what a weighted mean of x and its error need.</summary>
internal struct Moments
{
    public UInt128 Wx;
    public UInt128 W2x;
    public UInt128 W2x2;

    /// <summary>Adds values of weight 1, given as their sum and the sum of their squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddUnweighted(ulong sum, ulong squares)
    {
        Wx += sum;
        W2x += sum;
        W2x2 += squares;
    }

    public void Add(ulong weight, ulong value)
    {
        var product = Math.BigMul(weight, value);
        Add(
            new Moments
            {
                Wx = product,
                W2x = checked(product * weight),
                W2x2 = checked(product * product),
            }
        );
    }

    public void Add(in Moments other)
    {
        checked
        {
            Wx += other.Wx;
            W2x += other.W2x;
            W2x2 += other.W2x2;
        }
    }
}
