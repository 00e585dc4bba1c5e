using System.Text.Json.Serialization;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Avalanches;

/// <summary>What the pilot chose for one p. Runs store it as JSON.</summary>
/// <param name="Threshold">L, the number infected at once where thinning starts, or NoThinning.</param>
/// <param name="BlockRuns">The runs that share one random stream. A batch holds whole blocks.</param>
/// <param name="InfectionsPerArc">The infections to expect from a seed node, for each of its arcs.</param>
internal sealed record Tuning(int Threshold, int BlockRuns, double InfectionsPerArc)
{
    public const int MostBlockRuns = 4096;

    /// <summary>Unless a run is plain, its first runs are a block of their own, so a short run can be reused.</summary>
    public const int FirstBlockRuns = 100;

    /// <summary>Whether the control variate removes enough variance to be worth its cost.</summary>
    [JsonPropertyName("is_guided")]
    public bool UsesControl { get; init; }

    /// <summary>
    /// An avalanche is first thinned as soon as its extinction ratio is below this. That ratio is mean field's chance
    /// that it still dies out, over the same chance at its start.
    /// </summary>
    [JsonPropertyName("least_hope")]
    public double LeastExtinctionRatio { get; init; }

    /// <summary>What one sample for all nodes costs, in infections. It is 0 for a process with none.</summary>
    public double SampleWork { get; init; }

    /// <summary>Whether the rounds of the contenders share samples too.</summary>
    public bool ContendersShare { get; init; }

    /// <summary>Whether each run serves all these rows at once. A sample has only single seed nodes.</summary>
    public bool SharesSamples(int[]? rows, Scenario[]? scenarios) =>
        SampleWork > 0 && scenarios is null && (rows is null || ContendersShare);

    /// <summary>The first run of the block that holds a run, in a run that is not plain.</summary>
    public long BlockStart(long run) => Math.Max(run - run % BlockRuns, run < FirstBlockRuns ? 0 : FirstBlockRuns);

    /// <summary>The first run of the next block.</summary>
    public long BlockEnd(long run) => run < FirstBlockRuns ? FirstBlockRuns : run - run % BlockRuns + BlockRuns;
}
