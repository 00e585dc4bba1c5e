using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Avalanches;

/// <summary>Everything, beside the network and p, that decides the simulated numbers.</summary>
public sealed record SimulationOptions
{
    internal const long MostRuns = 1_000_000_000_000;
    internal const int MostSteps = 10_000_000;
    internal const int MostTop = 1000;
    internal const long MostBudget = 1_000_000_000_000_000_000;

    private const long DefaultRuns = 1000;
    private const int DefaultTop = 10;
    private const long DefaultBudget = 1_500_000_000;

    // These are null while unset, because their defaults depend on the process and on each other.
    private readonly long? runs;
    private readonly long? budget;
    private readonly int? maxSteps;

    /// <summary>
    /// Avalanches from each node: exactly so many, or the first round if <see cref="Top"/> is set too. Left unset, the
    /// first round has 1,000 (or 100 where they are costly), and the top ten are then settled.
    /// </summary>
    public long Runs
    {
        get => runs ?? DefaultRuns;
        init => runs = value;
    }

    /// <summary>How many leading places to settle with more runs. It is 10 unless <see cref="Runs"/> is set.</summary>
    public int? Top
    {
        get => field ?? (runs is null ? DefaultTop : null);
        init;
    }

    /// <summary>Two leaders tie if they are known to differ by less than this share.</summary>
    public double Tolerance { get; init; } = 0.01;

    /// <summary>About the most infections to spend on the leaders. Slower processes have a lower default.</summary>
    public long Budget
    {
        get => budget ?? DefaultBudget;
        init => budget = value;
    }

    /// <summary>The measure whose leaders are settled.</summary>
    public RankBy RankBy { get; init; }

    /// <summary>Whether b and size are plain counts and means, with no control variate from theory.</summary>
    public bool Plain { get; init; }

    /// <summary>The random seed. The same seed gives the same numbers on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>An avalanche that lasts longer counts as infinite. By default it is 300 infectious periods.</summary>
    public int MaxSteps
    {
        get => maxSteps ?? Epidemic.Periods;
        init => maxSteps = value;
    }

    /// <summary>Another way to set <see cref="Epidemic.BackToBack"/>, for callers that give only p.</summary>
    public bool BackToBack { get; init; }

    /// <summary>Whether to count the distinct nodes that each avalanche infects. Ranking by them implies it.</summary>
    public bool Coverage { get; init; }

    /// <summary>Whether to follow only a weighted sample of the avalanches that have plainly taken off.</summary>
    public bool Thinning { get; init; } = true;

    /// <summary>For SIR, the size from which an outbreak is major. By default it is ⌈N^(2/3)⌉ for N nodes.</summary>
    public int? Major { get; init; }

    internal bool AreRunsGiven => runs is not null;

    /// <summary>With the defaults of a process filled in. Its budget buys the same time as any other's.</summary>
    internal SimulationOptions WithDefaults(int? cutOff, double costOfInfection) =>
        this with
        {
            MaxSteps = maxSteps ?? cutOff ?? MaxSteps,
            Budget = budget ?? (long)(DefaultBudget / costOfInfection),
        };

    internal void Validate()
    {
        Require.InRange("top", Top ?? 1, 1, MostTop);
        Require.InRange("major", Major ?? 1, 1, int.MaxValue);
        Require.InRange("budget", Budget, 0, MostBudget);
        Require.Not(
            Tolerance is not (> 0 and < 1),
            $"tolerance is {Tolerance}; it must be above 0 and below 1, as 0.01 is for 1%."
        );
        Require.Not(!Enum.IsDefined(RankBy), $"rank-by is {RankBy}, which is no measure.");
        Require.InRange("runs", Runs, 1, MostRuns);
        Require.InRange("max-steps", MaxSteps, 1, MostSteps);
    }
}
