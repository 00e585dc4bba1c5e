using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

[GenerateSerializer, Alias("run-state")]
internal sealed class RunState : StoredState
{
    [Id(0)]
    public RunRequest? Request { get; set; }

    [Id(1)]
    public RunPhase Phase { get; set; }

    /// <summary>The finished jobs of the phase. It may lag: the aggregators know which batches are counted.</summary>
    [Id(2)]
    public RangeSet Done { get; set; } = new();

    /// <summary>One for each p of a simulation, null until its pilot is done.</summary>
    [Id(3)]
    public PointLayout?[] Layouts { get; set; } = [];

    [Id(4)]
    public long Retries { get; set; }

    [Id(5)]
    public string? Failure { get; set; }

    [Id(6)]
    public DateTime Started { get; set; }

    [Id(7)]
    public DateTime? Ended { get; set; }

    [Id(8)]
    public long Batches { get; set; }

    public void Enter(RunPhase phase)
    {
        (Phase, Done) = (phase, new RangeSet());
        Ended = phase is RunPhase.Done or RunPhase.Failed ? DateTime.UtcNow : null;
    }
}
