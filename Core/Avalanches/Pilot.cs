using System.Numerics;

namespace Spreaders.Core.Avalanches;

/// <summary>A short trial that chooses the thinning threshold and measures the cost of an avalanche.</summary>
/// <remarks>
/// It follows every avalanche until a few have proved infinite. From then on it thins with the threshold found so
/// far, so that it can afford enough finite avalanches to see how high they reach. Its avalanches enter no result.
/// </remarks>
internal static class Pilot
{
    private const int RunsPerSeed = 4;
    private const int InfiniteWanted = 4;
    private const int FewestSeeds = 64;
    private const int MostSeeds = 1 << 16;
    private const double ShareOfRun = 1.0 / 200;

    /// <summary>After this many take-offs, about one in as many dies from beyond the finite peak, and far fewer from L.</summary>
    private const int TakeOffsWanted = 1000;

    /// <summary>A block of avalanches that all take off stays within about this many infections.</summary>
    private const long BlockInfections = 500_000_000;

    public static Tuning Run(Kernel kernel, CancellationToken cancellation)
    {
        var (network, options) = (kernel.Network, kernel.Options);
        var share = ShareOfRun * options.Runs * network.NodeCount / RunsPerSeed;
        var seeds = (int)Math.Clamp(share, FewestSeeds, MostSeeds);
        var random = kernel.PilotStream;
        var log = new PilotLog();
        var thinning = false;
        long arcs = 0,
            infections = 0,
            unfinishedBefore = 0,
            unfinishedInfectionsBefore = 0;
        for (
            var pick = 0;
            pick < seeds
                && (pick < FewestSeeds || log.Unfinished < (options.Thinning ? TakeOffsWanted : 16 * InfiniteWanted));
            pick++
        )
        {
            if (
                options.Thinning
                && !thinning
                && (log.Unfinished >= InfiniteWanted || (log.Unfinished > 0 && pick == seeds / 2))
            )
            {
                // Costs are measured afresh, under the thinning that the run will have.
                thinning = true;
                seeds = Math.Max(seeds, pick + FewestSeeds);
                (arcs, infections) = (0, 0);
                (unfinishedBefore, unfinishedInfectionsBefore) = (log.Unfinished, log.UnfinishedInfections);
            }

            // One seed in four is the end of a random arc: outbreaks start at hubs, which uniform picks can miss.
            var uniform = pick % 4 != 0;
            var seed = uniform
                ? random.Below(network.NodeCount)
                : network.Targets[random.Below(network.Targets.Length)];
            var before = log.Infections;
            kernel.Probe(
                seed,
                RunsPerSeed,
                random.For(pick),
                thinning ? Threshold(log) : Kernel.NoThinning,
                log,
                cancellation
            );
            if (uniform)
            {
                arcs += (long)RunsPerSeed * network.Degree(seed);
                infections += log.Infections - before;
            }
        }

        var perTakeOff =
            (log.UnfinishedInfections - unfinishedInfectionsBefore) / Math.Max(1, log.Unfinished - unfinishedBefore);
        var blockRuns = Math.Clamp(BlockInfections / Math.Max(1, perTakeOff), Wave.MostLanes, Tuning.MostBlockRuns);
        return new Tuning(
            options.Thinning && log.Unfinished > 0 ? Threshold(log) : Kernel.NoThinning,
            1 << BitOperations.Log2((ulong)blockRuns),
            Math.Max(2 * kernel.P, (double)infections / Math.Max(1, arcs))
        );
    }

    private static int Threshold(PilotLog log) => Math.Max(64, 3 * log.FinitePeak);
}
