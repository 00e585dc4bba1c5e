namespace Spreaders.Core.Estimates;

/// <summary>
/// Guided sums, which add up over rounds and nodes: b = Σ(Y − βM) / runs and size = Σ(Z − β′N) / Σ(Y − β′M). Squares
/// are about the mean of their own round and node.
/// </summary>
internal struct Residuals
{
    public double Chance,
        ChanceSquares,
        Top,
        Bottom,
        TopSquares,
        Products,
        BottomSquares;

    public readonly double Size => Top / Bottom;

    /// <summary>The variance of the size is this over the square of <see cref="Bottom"/>.</summary>
    public readonly double SizeSquares =>
        Bottom > 0 ? Math.Max(0, TopSquares - 2 * Size * Products + Size * Size * BottomSquares) : 0;

    public void Add(in Residuals other)
    {
        Chance += other.Chance;
        ChanceSquares += other.ChanceSquares;
        Top += other.Top;
        Bottom += other.Bottom;
        Products += other.Products;
        TopSquares += other.TopSquares;
        BottomSquares += other.BottomSquares;
    }
}
