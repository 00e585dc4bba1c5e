namespace Spreaders.Core.Choosing;

/// <summary>What happens with one set of nodes, in outbreaks that no search has seen.</summary>
public sealed class JudgedSet
{
    /// <summary>The nodes, in the order in which to take them.</summary>
    public required IReadOnlyList<int> Nodes { get; init; }

    /// <summary>The rule that gave the set, if one did.</summary>
    public Rule? Rule { get; init; }

    /// <summary>The mean infections in an outbreak, as the <see cref="Goal"/> counts them.</summary>
    public required IntervalEstimate Infections { get; init; }

    /// <summary>
    /// The chance that an outbreak becomes endemic (SIS) or major (SIR). For watching, it must do so undetected.
    /// </summary>
    public required IntervalEstimate EndemicOrMajor { get; init; }

    /// <summary>For protecting, the λ of the network that is left, at the same p. Null if it is not known.</summary>
    public double? LambdaLeft { get; init; }

    /// <summary>For watching, the share of outbreaks that reach the set.</summary>
    public IntervalEstimate? Detected { get; init; }

    /// <summary>For watching, the mean time until an outbreak is detected, dies out or reaches the cut-off.</summary>
    public IntervalEstimate? Time { get; init; }

    /// <summary>
    /// The infections with only the first so many nodes, from none to all. The chosen set has every order, and a large
    /// other set has evenly spaced ones.
    /// </summary>
    public IReadOnlyList<CurvePoint> Curve { get; init; } = [];

    /// <summary>
    /// How much better <see cref="ChoiceResult.Reference"/> is, as a share of this set's infections: 0.25 means 25%
    /// fewer or, for spreading, 25% more. Null for the reference itself, and where this set has no infections.
    /// The intervals of all the rules' and the caller's gaps hold together with 95% confidence.
    /// </summary>
    public IntervalEstimate? Gap { get; init; }

    /// <summary>How this set stands to <see cref="ChoiceResult.Reference"/>. Null for the reference itself.</summary>
    public SetStanding? Standing { get; init; }
}

/// <summary>The infections with the first so many nodes of a set.</summary>
/// <param name="Order">The number of nodes.</param>
/// <param name="Infections">The mean infections in an outbreak.</param>
public readonly record struct CurvePoint(int Order, IntervalEstimate Infections);

/// <summary>What the 95% interval of the gap between a set and the reference shows.</summary>
public enum SetStanding
{
    /// <summary>More outbreaks are needed to tell.</summary>
    Open = 0,

    /// <summary>The two differ by less than the tolerance, or have the same nodes.</summary>
    Tied = 1,

    /// <summary>This set is worse than the reference.</summary>
    Worse = 2,

    /// <summary>This set is better than the reference.</summary>
    Better = 3,
}
