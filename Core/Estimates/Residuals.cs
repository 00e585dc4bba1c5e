namespace Spreaders.Core.Estimates;

/// <summary>
/// Sums with the control variates subtracted, in the letters of <see cref="ControlTerms"/>: b = Σ(Y − βM) / runs and
/// size = Σ(Z − β′N) / Σ(Y − β′M). They add up over rounds and nodes. Squares are about each round's and node's mean.
/// </summary>
internal struct Residuals
{
    public double Chance,
        ChanceSquares,
        Numerator,
        Denominator,
        NumeratorSquares,
        Products,
        DenominatorSquares;

    public readonly double Size => Numerator / Denominator;

    /// <summary>By the delta method, the size's variance is this over <see cref="Denominator"/> squared.</summary>
    public readonly double SizeSquares =>
        Denominator > 0 ? Math.Max(0, NumeratorSquares - 2 * Size * Products + Size * Size * DenominatorSquares) : 0;

    public void Add(in Residuals other)
    {
        Chance += other.Chance;
        ChanceSquares += other.ChanceSquares;
        Numerator += other.Numerator;
        Denominator += other.Denominator;
        Products += other.Products;
        NumeratorSquares += other.NumeratorSquares;
        DenominatorSquares += other.DenominatorSquares;
    }
}
