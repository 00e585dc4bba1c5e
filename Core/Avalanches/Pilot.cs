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

    /// <summary>
    /// After this many take-offs, about one in as many dies from beyond the finite peak, and far fewer from L.
    /// </summary>
    private const int TakeOffsWanted = 1000;

    /// <summary>A block of avalanches that all take off stays within about this many infections.</summary>
    private const long BlockInfections = 500_000_000;

    private const int SeedsToJudgeGuide = 4096;
    private const int TakeOffsToJudgeGuide = 30;
    private const long MostInfections = 20_000_000;

    /// <summary>
    /// The martingales take about a third of the time, so they must explain more of the variance than that.
    /// </summary>
    private const double WorthGuiding = 0.4;

    /// <summary>Thinning by the guide then meets at most about this share of the finite avalanches.</summary>
    private const double MostExtinctionRatio = 1e-3;

    /// <summary>
    /// No avalanche is followed further, so that a late cut-off cannot make the pilot as long as the run.
    /// </summary>
    private const int MostSteps = 10_000;

    public static Tuning Run(Kernel kernel, Action<double>? report, CancellationToken cancellation)
    {
        var network = kernel.Setup.Network;
        var options = kernel.Setup.Options;

        // What is cut off early would have cost this many times as much.
        var stretch = Math.Max(1, (double)options.MaxSteps / MostSteps);
        kernel =
            stretch > 1 ? Kernel.For(kernel.Setup with { Options = options with { MaxSteps = MostSteps } }) : kernel;

        // A plain pilot is release 1's. Any other is the same for all runs, so that a longer run can build on a shorter.
        var share = ShareOfRun * (options.Plain ? options.Runs : 1000) * network.NodeCount / RunsPerSeed;
        var seeds = (int)Math.Clamp(share, options.Plain ? FewestSeeds : SeedsToJudgeGuide, MostSeeds);
        var random = kernel.PilotStream;
        var log = new PilotLog();
        var thinning = false;
        long arcs = 0,
            infections = 0,
            unfinishedInfections = 0,
            unfinishedBefore = 0,
            unfinishedInfectionsBefore = 0;
        var takeOffs = options.Thinning ? TakeOffsWanted : 16 * InfiniteWanted;
        double Seen() =>
            Math.Max((double)log.Unfinished / takeOffs, options.Plain ? 0 : infections / (MostInfections + 1.0));
        for (var pick = 0; pick < seeds && (pick < FewestSeeds || Seen() < 1); pick++)
        {
            report?.Invoke(Math.Min((double)pick / FewestSeeds, Math.Max((double)pick / seeds, Seen())));
            if (
                options.Thinning
                && !thinning
                && (log.Unfinished >= InfiniteWanted || (log.Unfinished > 0 && pick == seeds / 2))
            )
            {
                // Costs are measured afresh, under the thinning that the run will have.
                thinning = true;
                seeds = Math.Max(seeds, pick + FewestSeeds);
                arcs = 0;
                infections = 0;
                unfinishedInfections = 0;
                unfinishedBefore = log.Unfinished;
                unfinishedInfectionsBefore = log.UnfinishedInfections;
            }

            // One seed in four is the end of a random arc: outbreaks start at hubs, which uniform picks can miss.
            var uniform = pick % 4 != 0;
            var seed = uniform
                ? random.Below(network.NodeCount)
                : network.Targets[random.Below(network.Targets.Length)];
            var before = (All: log.Infections, Unfinished: log.UnfinishedInfections);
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
                infections += log.Infections - before.All;
                unfinishedInfections += log.UnfinishedInfections - before.Unfinished;
            }
        }

        var perTakeOff =
            (log.UnfinishedInfections - unfinishedInfectionsBefore) / Math.Max(1, log.Unfinished - unfinishedBefore);
        var blockRuns = Math.Clamp(
            BlockInfections / Math.Max(1, (long)(stretch * perTakeOff)),
            BitParallelBatch.MostLanes,
            Tuning.MostBlockRuns
        );
        var threshold = options.Thinning && log.Unfinished > 0 ? Threshold(log) : Kernel.NoThinning;
        var perArc = Math.Max(
            kernel.Setup.IsThePapers ? 2 * kernel.Setup.Epidemic.P : 1e-3,
            (infections + (stretch - 1) * unfinishedInfections) / Math.Max(1, arcs)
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
                    ? Math.Min(log.FiniteExtinctionRatio, MostExtinctionRatio)
                    : 0,
        };
    }

    private static int Threshold(PilotLog log) => Math.Max(64, 3 * log.FinitePeak);
}
