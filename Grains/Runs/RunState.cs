using Spreaders.Grains.Choosing;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Silos;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

[GenerateSerializer, Alias("run-state")]
internal sealed class RunState : StoredState
{
    [Id(0)]
    public RunRequest? Request { get; set; }

    [Id(1)]
    public RunPhase Phase { get; set; }

    /// <summary>The finished jobs of the phase or round.</summary>
    /// <remarks>A crash may lose the latest. Repeating them is safe, as no aggregator counts a batch twice.</remarks>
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

    /// <summary>The batches of all rounds so far, the one under way included.</summary>
    [Id(8)]
    public long Batches { get; set; }

    /// <summary>The rounds of work that are done, each across all values of p.</summary>
    [Id(9)]
    public int Round { get; set; }

    [Id(10)]
    public long BatchesOfEarlierRounds { get; set; }

    /// <summary>The address of the silo that last drove the run.</summary>
    [Id(11)]
    public string? Driver { get; set; }

    /// <summary>Where the run grain's own work has failed.</summary>
    [Id(12)]
    public Attempts? Attempts { get; set; }

    /// <summary>One for each p of a choice of nodes, which has no layouts. Null for a ranking.</summary>
    [Id(13)]
    public ChoicePoint[]? ChoicePoints { get; set; }

    protected override int ReleaseNeeded => Request?.KernelVersion ?? 1;

    public void Enter(RunPhase phase)
    {
        Phase = phase;
        Done = new RangeSet();
        Ended = phase is RunPhase.Done or RunPhase.Failed ? DateTime.UtcNow : null;
    }

    /// <summary>A run that a cluster takes up again redoes the jobs that were under way, which is one retry.</summary>
    /// <remarks>
    /// It may come back on the same silo, since Orleans also ends the grains that a dead silo had in its part of the
    /// grain directory. Outside a cluster a run is taken up again only by its user, which is no retry.
    /// </remarks>
    public void DriveFrom(SiloAddress silo, bool isCluster)
    {
        Retries += isCluster && Driver is not null ? 1 : 0;
        Driver = silo.Endpoint.ToString();
    }

    /// <summary>Notes a round before its first batch, so that deleting the run finds its aggregators.</summary>
    public void Open(int point, RoundLayout round)
    {
        var layout = Layouts[point]!;
        Layouts[point] = layout with { Rounds = [.. layout.Rounds.UnionBy([round], one => one.Name)] };
    }

    /// <summary>Marks the round with the given name as done at each p, and moves on to the next round.</summary>
    public void Close(string?[] names)
    {
        MarkDone((point, round) => round.Done || round.Name == names[point]);
        Round++;
        Done = new RangeSet();
        BatchesOfEarlierRounds = Batches;
    }

    /// <summary>Takes all steps from the start. What the aggregators and solvers hold is not redone.</summary>
    public void StartOver()
    {
        Round = 0;
        Attempts = null;
        Driver = null;
        Enter(RunPhase.Piloting);
    }

    /// <summary>After the store has lost something, has every round planned and its batches checked again.</summary>
    /// <param name="dropKept">Whether to give up an earlier run's sums, which no batch can restore.</param>
    public void Recheck(bool dropKept)
    {
        MarkDone((_, round) => round is { Name: RoundLayout.Kept, Done: true } && !dropKept);
        BatchesOfEarlierRounds = 0;
        StartOver();
    }

    private void MarkDone(Func<int, RoundLayout, bool> isDone)
    {
        for (var point = 0; point < Layouts.Length; point++)
        {
            if (Layouts[point] is { } layout)
            {
                var rounds = layout.Rounds.Select(round => round with { Done = isDone(point, round) });
                Layouts[point] = layout with { Rounds = [.. rounds] };
            }
        }
    }
}
