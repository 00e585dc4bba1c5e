namespace Spreaders.Core.Theories;

/// <summary>A theory's values by row. A null column and a NaN are empty, for the reason given.</summary>
internal sealed record Solution(double[]? B, double[]? Duration, double[]? Size, string? Reason = null)
{
    public const string Endless = "contacts that always transmit keep an outbreak from there going for ever";

    public const string AtThreshold = "they are infinite at its threshold";

    public const string OutOfRange = "they are too large to compute";

    /// <summary>The reason of each row that has one of its own.</summary>
    public string?[]? Reasons { get; init; }

    /// <summary>With the paper's T = b S.</summary>
    public static Solution WithPapersDuration(double[] b, double[] sizes) =>
        new(b, [.. b.Zip(sizes, (chance, size) => chance * size)], sizes);

    public static string Unconverged(double residual) =>
        FormattableString.Invariant($"the solver did not converge (residual {residual:0.0e0})");

    /// <summary>Sets b = 0 in the rows where no avalanche ends, and empties their duration and size.</summary>
    public Solution WithEndless(Func<int, bool> isEndless)
    {
        string?[] reasons = [.. Enumerable.Range(0, B!.Length).Select(row => isEndless(row) ? Endless : null)];
        double[] Masked(double[] column, double value) =>
            [.. column.Select((cell, row) => reasons[row] is null ? cell : value)];
        return new(Masked(B, 0), Masked(Duration!, double.NaN), Masked(Size!, double.NaN)) { Reasons = reasons };
    }
}
