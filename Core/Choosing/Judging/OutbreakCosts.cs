namespace Spreaders.Core.Choosing.Judging;

/// <summary>The first two moments of the work W of some outbreaks.</summary>
internal readonly record struct OutbreakCosts(long Count, double Sum, double SumOfSquares)
{
    public double Mean => Sum / Count;

    /// <summary>E[W²]/E[W]: the work of a large outbreak, of the kind in which most of the work is spent.</summary>
    public double OfLarge => SumOfSquares / Sum;

    public OutbreakCosts With(double work) => new(Count + 1, Sum + work, SumOfSquares + work * work);
}
