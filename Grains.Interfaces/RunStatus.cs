using Spreaders.Core.Avalanches;

namespace Spreaders.Grains.Interfaces;

/// <summary>The values are stored; never renumber them.</summary>
[GenerateSerializer, Alias("run-phase")]
internal enum RunPhase
{
    /// <summary>Never started, or deleted.</summary>
    Unknown = 0,
    Piloting = 1,
    Simulating = 2,
    Comparing = 3,
    Done = 4,
    Failed = 5,
    Discarding = 6,
}

[GenerateSerializer, Immutable, Alias("run-status")]
internal sealed record RunStatus([property: Id(0)] RunPhase Phase)
{
    [Id(1)]
    public long BatchesDone { get; init; }

    [Id(2)]
    public long Batches { get; init; }

    /// <summary>The share of the estimated work, solvers included, that is done.</summary>
    [Id(3)]
    public double Fraction { get; init; }

    [Id(4)]
    public double? SecondsLeft { get; init; }

    [Id(5)]
    public int Silos { get; init; }

    [Id(6)]
    public long Retries { get; init; }

    /// <summary>Why the run failed, or what holds it up.</summary>
    [Id(7)]
    public string? Trouble { get; init; }

    /// <summary>For each p of a finished simulation, what is needed to read it.</summary>
    [Id(8)]
    public PointLayout[] Points { get; init; } = [];

    /// <summary>From the start to the end, interruptions included.</summary>
    [Id(9)]
    public double Seconds { get; init; }

    public bool IsGoing => Phase is RunPhase.Piloting or RunPhase.Simulating or RunPhase.Comparing;
}

/// <summary>The pilot's choices for one p, and the number of aggregators that its sums are spread over.</summary>
[GenerateSerializer, Immutable, Alias("point-layout")]
internal sealed record PointLayout(
    [property: Id(0)] int Threshold,
    [property: Id(1)] int BlockRuns,
    [property: Id(2)] double InfectionsPerArc,
    [property: Id(3)] int Shards
)
{
    public Tuning ToTuning() => new(Threshold, BlockRuns, InfectionsPerArc);
}
