namespace Spreaders.Core.Estimates;

/// <summary>The same runs from each of some seed nodes.</summary>
/// <param name="Series">Each node has numbered series of runs, independent of each other. Series 0 is everyone's.</param>
/// <param name="FirstRun">The first of the runs within their series. It starts a block.</param>
/// <param name="Runs">Runs from each seed.</param>
/// <param name="Seeds">The nodes in increasing order, or null for all.</param>
internal sealed record Round(int Series, long FirstRun, long Runs, int[]? Seeds = null)
{
    /// <summary>A longer list would make messages grow with the network.</summary>
    public const int MostSeeds = 4096;

    /// <summary>The mean infections in a run from these seeds, if earlier rounds have shown it. It only sizes batches.</summary>
    public double? WorkPerRun { get; init; }

    public static Round FirstStage(long runs) => new(0, 0, runs);
}
