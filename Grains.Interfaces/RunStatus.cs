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

    /// <summary>The share that is done: of the pilots, or of a round's estimated work with its solvers.</summary>
    [Id(3)]
    public double Fraction { get; init; }

    /// <summary>Null until the pace has proved steady.</summary>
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

    /// <summary>The round under way, from 1. The fraction and the time left are its own.</summary>
    [Id(10)]
    public int Round { get; init; }

    /// <summary>The nodes that this round gives more runs than the rest, over all values of p.</summary>
    [Id(11)]
    public int Contenders { get; init; }

    public bool IsGoing => Phase is RunPhase.Piloting or RunPhase.Simulating or RunPhase.Comparing;
}
