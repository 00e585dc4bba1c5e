namespace Spreaders.Core.Estimates;

/// <summary>How far one node is ahead of another, and what that shows. Nothing is shown if a part is NaN.</summary>
/// <remarks>Newcombe's interval for a difference adds, in quadrature, the two margins that face each other.</remarks>
/// <param name="First">The node in the higher place.</param>
/// <param name="Second">The other.</param>
/// <param name="Upper">The first one's value.</param>
/// <param name="Lower">The second one's.</param>
/// <param name="Zone">The difference within which the two tie.</param>
internal readonly record struct Gap(int First, int Second, Interval Upper, Interval Lower, double Zone)
{
    public double Value => Upper.Value - Lower.Value;

    /// <summary>How much smaller the true gap may be.</summary>
    public double Below => InQuadrature(Upper.Below, Lower.Above);

    /// <summary>How much larger it may be.</summary>
    public double Above => InQuadrature(Upper.Above, Lower.Below);

    /// <summary>Whether the first node is better.</summary>
    public bool ShowsLead => Value > Below;

    /// <summary>Whether the second node is at most better by the tolerance.</summary>
    public bool RulesOutUpset => Value + Zone > Below;

    /// <summary>Whether neither is better by more than the tolerance.</summary>
    public bool ShowsTie => Value + Above <= Zone && Below - Value <= Zone;

    private static double InQuadrature(double one, double other) => Math.Sqrt(one * one + other * other);
}
