namespace Spreaders.Core.Avalanches;

/// <summary>Everything, beside the network and p, that decides the simulated numbers.</summary>
public sealed record SimulationOptions
{
    internal const long MostRuns = 1_000_000_000_000;
    internal const int MostSteps = 10_000_000;

    /// <summary>Avalanches from each node.</summary>
    public long Runs { get; init; } = 1000;

    /// <summary>The random seed. The same seed gives the same numbers on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>An avalanche that lasts more steps than this counts as infinite.</summary>
    public int MaxSteps { get; init; } = 300;

    /// <summary>Whether a node that is hit while infected stays infected. By default the hit is lost.</summary>
    public bool BackToBack { get; init; }

    /// <summary>Whether to count the distinct nodes that each avalanche infects.</summary>
    public bool Coverage { get; init; }

    /// <summary>Whether to follow only a weighted sample of the avalanches that have plainly taken off.</summary>
    public bool Thinning { get; init; } = true;

    internal void Validate()
    {
        Require.InRange("runs", Runs, 1, MostRuns);
        Require.InRange("max-steps", MaxSteps, 1, MostSteps);
    }
}
