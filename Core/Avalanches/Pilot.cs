using System.Numerics;

namespace Spreaders.Core.Avalanches;

/// <summary>A short trial that chooses the thinning, tries the guide and measures the cost of an avalanche.</summary>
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

    private const int SeedsToJudgeGuide = 4096;
    private const int TakeOffsToJudgeGuide = 30;
    private const long MostInfections = 20_000_000;

    /// <summary>The martingales take about a third of the time, so they must explain more of the variance than that.</summary>
    private const double WorthGuiding = 0.4;

    /// <summary>Thinning by the guide then meets at most about this share of the finite avalanches.</summary>
    private const double MostHope = 1e-3;

    public static Tuning Run(Kernel kernel, CancellationToken cancellation)
    {
        var (network, options) = (kernel.Setup.Network, kernel.Setup.Options);

        // A plain pilot is release 1's. Any other is the same for all runs, so that a longer run can build on a shorter.
        var share = ShareOfRun * (options.Plain ? options.Runs : 1000) * network.NodeCount / RunsPerSeed;
        var seeds = (int)Math.Clamp(share, options.Plain ? FewestSeeds : SeedsToJudgeGuide, MostSeeds);
        var random = kernel.PilotStream;
        var log = new PilotLog();
        var thinning = false;
        long arcs = 0,
            infections = 0,
            unfinishedBefore = 0,
            unfinishedInfectionsBefore = 0;
        bool HasSeenEnough() =>
            log.Unfinished >= (options.Thinning ? TakeOffsWanted : 16 * InfiniteWanted)
            || (!options.Plain && infections > MostInfections);
        for (var pick = 0; pick < seeds && (pick < FewestSeeds || !HasSeenEnough()); pick++)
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
        var threshold = options.Thinning && log.Unfinished > 0 ? Threshold(log) : Kernel.NoThinning;
        var perArc = Math.Max(
            kernel.Setup.IsThePapers ? 2 * kernel.Setup.Epidemic.P : 1e-3,
            (double)infections / Math.Max(1, arcs)
        );
        if (options.Plain)
        {
            return new Tuning(threshold, 1 << BitOperations.Log2((ulong)blockRuns), perArc);
        }

        var explained = (log.Unfinished >= TakeOffsToJudgeGuide ? log.Slopes.Chance : log.Slopes.Size).Explained;
        var isGuided = explained >= WorthGuiding;
        return new Tuning(threshold, blockRuns >= 1000 ? 1000 : Tuning.FirstBlockRuns, perArc)
        {
            IsGuided = isGuided,
            LeastHope =
                isGuided && options.Thinning && log.Unfinished >= TakeOffsWanted / 4
                    ? Math.Min(log.FiniteHope, MostHope)
                    : 0,
        };
    }

    private static int Threshold(PilotLog log) => Math.Max(64, 3 * log.FinitePeak);
}
