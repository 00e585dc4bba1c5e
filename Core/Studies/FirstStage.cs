using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Studies;

/// <summary>The runs that every node gets.</summary>
internal static class FirstStage
{
    /// <summary>Beyond this many infections, and this many a run, the usual runs would leave no time for the leaders.</summary>
    private const double MostWork = 4e8;

    private const double OrdinaryWorkPerRun = 40;

    /// <summary>The options with the runs spelled out, if the user left them open.</summary>
    public static SimulationOptions Choose(Setup setup, Tuning tuning)
    {
        var options = setup.Options;
        var network = setup.Network;
        if (options.AreRunsGiven)
        {
            return options;
        }

        var perRun = tuning.InfectionsPerArc * network.Targets.Length / network.NodeCount;
        var isCostly =
            tuning.SampleWork == 0
            && perRun > OrdinaryWorkPerRun
            && perRun * options.Runs * network.NodeCount * setup.Effort > MostWork;
        return options with { Runs = isCostly ? Tuning.FirstBlockRuns : options.Runs, Top = options.Top };
    }

    /// <summary>Rounds of all nodes that add up to the runs, with as many of the finished ones as fit.</summary>
    /// <remarks>Only whole blocks can be built on, so a last part of one gets a round of its own.</remarks>
    public static List<Round> Rounds(SimulationOptions options, Tuning tuning, IReadOnlyList<Round> finished)
    {
        if (options.Plain)
        {
            return [Round.FirstStage(options.Runs)];
        }

        List<Round> rounds = [];
        var runs = options.Runs;
        var whole = tuning.BlockStart(options.Runs);
        for (long at = 0; at < runs; at += rounds[^1].Runs)
        {
            bool Fits(long end) => end == runs || (end <= whole && tuning.BlockStart(end) == end);
            var end =
                at == whole ? runs
                : at % tuning.BlockRuns != 0 ? tuning.BlockEnd(at)
                : whole;
            var usable = finished.Where(round => round.FirstRun == at && Fits(at + round.Runs));
            rounds.Add(usable.MaxBy(round => round.Runs) ?? new Round(0, at, end - at));
        }

        return rounds;
    }
}
