namespace Spreaders.Core.Estimates;

/// <summary>Means over a uniformly chosen seed node. Duration, size and coverage pool finite avalanches.</summary>
public sealed record PooledEstimate
{
    internal PooledEstimate(Mean b, Mean duration, Mean size, Mean coverage)
    {
        B = b;
        Duration = duration;
        Size = size;
        Coverage = coverage;
    }

    /// <summary>The probability that an avalanche is finite. It always has a value.</summary>
    public Mean B { get; }

    /// <summary>The time until nobody is infected, in steps or mean infectious periods. SIR has none.</summary>
    public Mean Duration { get; }

    /// <summary>Infections, the seed's included and repeats counted.</summary>
    public Mean Size { get; }

    /// <summary>Distinct nodes infected, if that was asked for.</summary>
    public Mean Coverage { get; }

    /// <summary>For SIR, the chance of a major outbreak.</summary>
    public Mean Major { get; internal init; } = Mean.Undefined;
}
