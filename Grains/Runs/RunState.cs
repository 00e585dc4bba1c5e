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

    /// <summary>
    /// The finished jobs of the phase or round. It may lag: the aggregators know which batches are counted.
    /// </summary>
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

    /// <summary>Those of all rounds so far, the one under way included.</summary>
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

    protected override int ReleaseNeeded => Request?.KernelVersion ?? 1;

    public void Enter(RunPhase phase)
    {
        Phase = phase;
        Done = new RangeSet();
        Ended = phase is RunPhase.Done or RunPhase.Failed ? DateTime.UtcNow : null;
    }

    /// <summary>A run that changes silos redoes the jobs that were under way, which counts as one retry.</summary>
    public void DriveFrom(SiloAddress silo)
    {
        var address = silo.Endpoint.ToString();
        Retries += (Driver is null || Driver == address ? 0 : 1);
        Driver = address;
    }

    /// <summary>
    /// Notes a round before its first batch, so that its aggregators are found when the run is deleted.
    /// </summary>
    public void Open(int point, string name, int shards) =>
        ChangeRounds(point, rounds =>
            rounds.Any(round => round.Name == name) ? rounds : [.. rounds, new(name, shards, false)]
        );

    /// <summary>Closes the round of each p that had one.</summary>
    public void Close(string?[] names)
    {
        foreach (var (point, name) in names.Index())
        {
            ChangeRounds(point, rounds =>
                rounds.Select(round => round with { Done = round.Done || round.Name == name })
            );
        }

        (Round, Done, BatchesOfEarlierRounds) = (Round + 1, new RangeSet(), Batches);
    }

    /// <summary>Takes all steps from the start. What the aggregators and solvers hold is not redone.</summary>
    public void StartOver()
    {
        Round = 0;
        Attempts = null;
        Driver = null;
        Enter(RunPhase.Piloting);
    }

    /// <summary>For a store that has lost something: every round is planned and checked again.</summary>
    /// <param name="keptToo">Whether to give up the sums of an earlier run, which cannot be checked and mended.</param>
    public void Distrust(bool keptToo)
    {
        for (var point = 0; point < Layouts.Length; point++)
        {
            ChangeRounds(point, rounds =>
                rounds.Select(round => round with { Done = round.Done && round.Name == RoundLayout.Kept && !keptToo })
            );
        }

        BatchesOfEarlierRounds = 0;
        StartOver();
    }

    /// <summary>Spells out the one round of each layout that release 1 wrote.</summary>
    public void ListRounds()
    {
        for (var point = 0; point < Layouts.Length; point++)
        {
            ChangeRounds(point, rounds => rounds);
        }
    }

    private void ChangeRounds(int point, Func<RoundLayout[], IEnumerable<RoundLayout>> change)
    {
        if (Layouts[point] is { } layout)
        {
            Layouts[point] = layout with
            {
                Rounds = [.. change(layout.RoundsOr(Phase is RunPhase.Comparing or RunPhase.Done))],
            };
        }
    }
}
