using System.Numerics;
using Spreaders.Core.Epidemics;

namespace Spreaders.Core.Avalanches;

/// <summary>A short trial that chooses the thinning, tries the control variate and measures a run's cost.</summary>
/// <remarks>
/// It follows every avalanche until a few have taken off, which means that they reached the cut-off. From then on it
/// thins with the threshold found so far, so that it can afford enough finite avalanches to see how high they reach.
/// Its avalanches enter no result.
/// </remarks>
internal sealed class Pilot(Kernel kernel)
{
    private const int RunsPerPick = 4;
    private const int FewestPicks = 64;
    private const int MostPicks = 1 << 16;

    /// <summary>The pilot has this share of the first stage's runs.</summary>
    private const double ShareOfRun = 1.0 / 200;

    /// <summary>Unless the run is plain, the pilot is sized for this many, so tuning does not depend on runs.</summary>
    private const int AssumedRuns = 1000;

    /// <summary>Blocks end at round numbers, as users' runs do, so that a longer run can reuse them whole.</summary>
    private const int UsualBlockRuns = 1000;

    /// <summary>One pick in so many is a hub, since uniform picks can miss those.</summary>
    private const int PicksPerHub = 4;

    private const int TakeOffsBeforeThinning = 4;

    /// <summary>After n take-offs, an avalanche above the highest finite peak dies out about once in n times.</summary>
    private const int TakeOffsWanted = 1000;

    /// <summary>With no thinning, each take-off is costly and serves only to measure that cost.</summary>
    private const int TakeOffsWithoutThinning = 64;

    /// <summary>Thinning starts well above the most that were infected at once in any finite avalanche.</summary>
    private const int ThresholdOverPeak = 3;

    private const int LeastThreshold = 64;

    /// <summary>A block of avalanches that all take off stays within about this many infections.</summary>
    private const long BlockInfections = 500_000_000;

    /// <summary>A plain block holds at least one full bit-parallel batch.</summary>
    private const int FewestBlockRuns = 64;

    /// <summary>Keeps batches finite where the pilot saw no infection, and p does not tell what to expect.</summary>
    private const double LeastInfectionsPerArc = 1e-3;

    private const int PicksToJudgeControl = 4096;

    /// <summary>With fewer take-offs, the control variate is judged by the size and not by b.</summary>
    private const int TakeOffsToJudgeControl = 30;

    private const long MostInfections = 20_000_000;

    /// <summary>The martingales take about a third of the time, so they must explain more variance than that.</summary>
    private const double WorthControlling = 0.4;

    /// <summary>Thinning by the extinction ratio then meets at most about this share of finite avalanches.</summary>
    private const double MostExtinctionRatio = 1e-3;

    /// <summary>No avalanche is followed further, so that a late cut-off cannot make the pilot slow.</summary>
    private const int MostSteps = 10_000;

    private readonly Setup setup = kernel.Setup;
    private readonly SimulationOptions options = kernel.Setup.Options;
    private readonly PilotLog log = new();
    private Costs costs;

    /// <summary>A take-off in the run costs this many times as much as one that the pilot cuts off early.</summary>
    private double Stretch => Math.Max(1, (double)options.MaxSteps / MostSteps);

    private int Threshold => Math.Max(LeastThreshold, ThresholdOverPeak * log.FinitePeak);

    /// <summary>The share seen so far of the take-offs, or of the infections, that end the pilot early.</summary>
    private double Seen =>
        Math.Max(
            (double)log.TakeOffs / (options.Thinning ? TakeOffsWanted : TakeOffsWithoutThinning),
            options.Plain ? 0 : costs.Infections / (MostInfections + 1.0)
        );

    public Tuning Run(Action<double>? report, CancellationToken cancellation)
    {
        var network = setup.Network;
        var prober = Stretch > 1 ? kernel.For(setup with { Options = options with { MaxSteps = MostSteps } }) : kernel;
        var share = ShareOfRun * (options.Plain ? options.Runs : AssumedRuns) * network.NodeCount / RunsPerPick;
        var picks = (int)Math.Clamp(share, options.Plain ? FewestPicks : PicksToJudgeControl, MostPicks);
        var random = prober.PilotStream;
        var hubs = new HubPicker(setup);
        var isThinning = false;
        for (var pick = 0; pick < picks && (pick < FewestPicks || Seen < 1); pick++)
        {
            report?.Invoke(Math.Min((double)pick / FewestPicks, Math.Max((double)pick / picks, Seen)));
            var hasTakenOff = log.TakeOffs >= TakeOffsBeforeThinning || (log.TakeOffs > 0 && pick == picks / 2);
            if (options.Thinning && !isThinning && hasTakenOff)
            {
                // Costs are measured afresh, under the thinning that the run will have.
                isThinning = true;
                picks = Math.Max(picks, pick + FewestPicks);
                costs = new Costs { EarlierTakeOffs = log.TakeOffs, EarlierTakeOffInfections = log.TakeOffInfections };
            }

            var isUniform = pick % PicksPerHub != 0;
            var node = isUniform ? random.Below(network.NodeCount) : hubs.Pick(ref random);
            var before = (log.Infections, log.TakeOffInfections);
            var threshold = isThinning ? Threshold : Kernel.NoThinning;
            prober.Probe(node, RunsPerPick, random.For(pick), threshold, log, cancellation);
            if (isUniform)
            {
                costs.Arcs += (long)RunsPerPick * network.Degree(node);
                costs.Infections += log.Infections - before.Infections;
                costs.TakeOffInfections += log.TakeOffInfections - before.TakeOffInfections;
            }
        }

        return Choose();
    }

    private Tuning Choose()
    {
        var takeOffs = Math.Max(1, log.TakeOffs - costs.EarlierTakeOffs);
        var perTakeOff = (log.TakeOffInfections - costs.EarlierTakeOffInfections) / takeOffs;
        var affordableRuns = BlockInfections / Math.Max(1, (long)(Stretch * perTakeOff));
        var blockRuns = Math.Clamp(affordableRuns, FewestBlockRuns, Tuning.MostBlockRuns);
        var threshold = options.Thinning && log.TakeOffs > 0 ? Threshold : Kernel.NoThinning;
        var perArc = Math.Max(
            setup.IsUniform ? 2 * setup.Epidemic.P : LeastInfectionsPerArc,
            (costs.Infections + (Stretch - 1) * costs.TakeOffInfections) / Math.Max(1, costs.Arcs)
        );
        if (options.Plain)
        {
            return new Tuning(threshold, 1 << BitOperations.Log2((ulong)blockRuns), perArc);
        }

        var fit = log.TakeOffs >= TakeOffsToJudgeControl ? log.Fit.Chance : log.Fit.Size;
        var usesControl = fit.Explained >= WorthControlling;
        var thinsByRatio = usesControl && options.Thinning && log.TakeOffs >= TakeOffsWanted / 4;
        return new Tuning(threshold, blockRuns >= UsualBlockRuns ? UsualBlockRuns : Tuning.FirstBlockRuns, perArc)
        {
            UsesControl = usesControl,
            LeastExtinctionRatio = thinsByRatio ? Math.Min(log.FiniteExtinctionRatio, MostExtinctionRatio) : 0,
        };
    }

    /// <summary>What the uniform picks have cost since thinning began, and the log's counts at that time.</summary>
    private struct Costs
    {
        public long Arcs;
        public long Infections;
        public long TakeOffInfections;
        public long EarlierTakeOffs;
        public long EarlierTakeOffInfections;
    }
}
