using Spreaders.Client.Words;

namespace Spreaders.Client.Reproduction;

/// <summary>From best to worst. A claim has the worst outcome among its checks.</summary>
internal enum Outcome
{
    Holds,
    Noisy,
    Fails,
}

/// <summary>A measured number, its standard error, and the bounds that the claim puts on it.</summary>
internal sealed record Check(
    string What,
    double Value,
    double Error,
    double Low = double.NegativeInfinity,
    double High = double.PositiveInfinity
)
{
    /// <summary>Decided only if the value ± 2 standard errors lies wholly inside or outside the bounds.</summary>
    public Outcome Outcome =>
        Value - 2 * Error > Low && Value + 2 * Error < High ? Outcome.Holds
        : Value + 2 * Error < Low || Value - 2 * Error > High ? Outcome.Fails
        : Outcome.Noisy;

    public string Measured => double.IsFinite(Value + Error) ? Numbers.WithError(Value, Error) : "–";

    public string Criterion =>
        double.IsInfinity(Low) ? $"below {High}"
        : double.IsInfinity(High) ? $"above {Low}"
        : $"{Low} to {High}";
}

internal sealed record Claim(string Text, string Method, IReadOnlyList<Check> Checks)
{
    public Outcome Outcome => Checks.Max(check => check.Outcome);
}

internal static class Outcomes
{
    public static string Words(this Outcome outcome) =>
        outcome switch
        {
            Outcome.Holds => "holds",
            Outcome.Fails => "does not hold",
            _ => "too noisy to tell",
        };
}
