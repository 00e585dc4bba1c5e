namespace Spreaders.Core.Avalanches;

/// <summary>What the pilot chose for one p.</summary>
/// <param name="Threshold">L, the number infected at once where thinning starts, or <see cref="Kernel.NoThinning"/>.</param>
/// <param name="BlockRuns">The runs that share one random stream. A batch holds whole blocks.</param>
/// <param name="InfectionsPerArc">The infections to expect from a seed, per neighbour.</param>
internal sealed record Tuning(int Threshold, int BlockRuns, double InfectionsPerArc)
{
    public const int MostBlockRuns = 4096;

    /// <summary>Unless a run is plain, its first runs are a block of their own, so that a short run can be built on.</summary>
    public const int FirstBlockRuns = 100;

    /// <summary>Whether the guide's martingales are worth their cost.</summary>
    public bool IsGuided { get; init; }

    /// <summary>The first round of thinning comes as soon as <see cref="Martingales.ExtinctionRatio"/> is below this.</summary>
    public double LeastHope { get; init; }

    /// <summary>For SIR, what one sample for all seeds costs, in infections. It is 0 for SIS.</summary>
    public double SampleWork { get; init; }

    /// <summary>For SIR, whether the rounds of the contenders share samples too.</summary>
    public bool ContendersShare { get; init; }

    /// <summary>Whether each run serves all the seeds of a round: these, or all nodes if null.</summary>
    public bool SharesSamples(int[]? seeds) => SampleWork > 0 && (seeds is null || ContendersShare);

    /// <summary>The first run of the block that holds a run, in a run that is not plain.</summary>
    public long BlockStart(long run) => Math.Max(run - run % BlockRuns, run < FirstBlockRuns ? 0 : FirstBlockRuns);

    /// <summary>The first run of the next block.</summary>
    public long BlockEnd(long run) => run < FirstBlockRuns ? FirstBlockRuns : run - run % BlockRuns + BlockRuns;
}
