using Spreaders.Core.Choosing;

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

    /// <summary>The share of the step that is done. Settling counts its whole budget, and may end sooner.</summary>
    [Id(3)]
    public double Fraction { get; init; }

    /// <summary>For the rest of the step. Null until the pace has proved steady.</summary>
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

    /// <summary>The round under way, from 1, or 0 until one is planned.</summary>
    [Id(10)]
    public int Round { get; init; }

    /// <summary>The nodes that this round gives more runs, over all values of p. Above 0 only in settling.</summary>
    [Id(11)]
    public int Contenders { get; init; }

    /// <summary>
    /// How many of its steps the run has: the pilots, the first stage, any settling, and the comparisons. It is 0 for
    /// theories alone, and from silos of earlier releases.
    /// </summary>
    [Id(12)]
    public int Steps { get; init; }

    /// <summary>The step of a choice of nodes, whose share and time are of the whole run. Null for a ranking.</summary>
    [Id(13)]
    public ChoiceStep? Choosing { get; init; }

    public bool IsGoing => Phase is RunPhase.Piloting or RunPhase.Simulating or RunPhase.Comparing;
}
