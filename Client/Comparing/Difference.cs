namespace Spreaders.Client.Comparing;

/// <summary>The ways in which two runs can differ. The earlier, the likelier it is what the user asks about.</summary>
internal enum Aspect
{
    Network,
    Immunity,
    Direction,
    Weights,
    Model,
    Time,
    Transmission,
    BackToBack,
    Source,
    Seed,
    Points,
    P,
    Lambda,
    CutOff,
    Measure,
}

/// <summary>One way in which two runs differ. Every public property is a key of compare.json.</summary>
/// <param name="Kind">What differs.</param>
/// <param name="Message">By how much, in sentences with no last full stop.</param>
internal sealed record Difference(Aspect Kind, string Message)
{
    /// <summary>Whether it may be mistaken for the effect of what the user asks about.</summary>
    public bool IsWarning { get; init; }

    /// <summary>Whether the second run could be repeated without it.</summary>
    internal bool IsAvoidable { get; init; } = true;
}
