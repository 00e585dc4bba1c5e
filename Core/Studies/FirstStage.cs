using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;

namespace Spreaders.Core.Studies;

/// <summary>The first stage of a ranking, in which every node gets the same number of runs.</summary>
internal static class FirstStage
{
    /// <summary>A first stage of more infections than this would leave little time for the leaders.</summary>
    private const double MostWork = 4e8;

    /// <summary>Up to so many infections a run, a first stage is long only because the network is large.</summary>
    private const double OrdinaryWorkPerRun = 40;

    /// <summary>A threshold is read from means over all nodes, and this many outbreaks at each λ place it.</summary>
    private const double OutbreaksForThreshold = 1e5;

    /// <summary>The runs from each node in a sweep that settles no places: whole hundreds, up to the default.</summary>
    public static long RunsOfQuickSweep(Network network, EpidemicProcess process)
    {
        var usual = new SimulationOptions().Runs;
        var hundreds = (long)Math.Ceiling(OutbreaksForThreshold / network.NodeCount / Tuning.FirstBlockRuns);

        // Where all nodes share each sample, more nodes do not make up for fewer runs.
        return process.SharesSamples ? usual : Math.Min(usual, hundreds * Tuning.FirstBlockRuns);
    }

    /// <summary>The options with the runs filled in, if the user left them open: fewer where runs are costly.</summary>
    public static SimulationOptions ChooseRuns(Setup setup, Tuning tuning)
    {
        var (network, epidemic, options) = setup;
        if (options.AreRunsGiven)
        {
            return options;
        }

        var workPerRun = tuning.InfectionsPerArc * network.Targets.Length / network.NodeCount;
        var work = workPerRun * options.Runs * network.NodeCount * epidemic.Process.CostOfInfection(network);
        var isCostly = tuning.SampleWork == 0 && workPerRun > OrdinaryWorkPerRun && work > MostWork;

        // Setting the runs would switch off the default of Top, so that is spelled out too.
        return options with { Runs = isCostly ? Tuning.FirstBlockRuns : options.Runs, Top = options.Top };
    }

    /// <summary>Rounds of all nodes that add up to the runs, reusing as many of the finished ones as fit.</summary>
    /// <remarks>
    /// A block of runs is one random stream, so a longer run can reuse only whole blocks. Runs beyond the last whole
    /// block therefore get a round of their own.
    /// </remarks>
    public static List<Round> Rounds(SimulationOptions options, Tuning tuning, IReadOnlyList<Round> finished)
    {
        if (options.Plain)
        {
            return [Round.FirstStage(options.Runs)];
        }

        var inWholeBlocks = tuning.BlockStart(options.Runs);
        bool CanEndAt(long end) => end == options.Runs || (end <= inWholeBlocks && tuning.BlockStart(end) == end);
        List<Round> rounds = [];
        for (long start = 0; start < options.Runs; start += rounds[^1].Runs)
        {
            var end =
                start == inWholeBlocks ? options.Runs
                : start % tuning.BlockRuns != 0 ? tuning.BlockEnd(start)
                : inWholeBlocks;
            var reusable = finished.Where(round => round.FirstRun == start && CanEndAt(start + round.Runs));
            rounds.Add(reusable.MaxBy(round => round.Runs) ?? new Round(0, start, end - start));
        }

        return rounds;
    }
}
