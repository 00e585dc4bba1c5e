using Spreaders.Client.Results;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Legacy;

/// <summary>Brings what release 1 wrote into today's shape, so that no reader of a folder knows another.</summary>
internal static class Release1Results
{
    /// <summary>What the release that started a run would have made of a command line.</summary>
    /// <remarks>Release 1 had only plain estimates, and gave every node the same runs.</remarks>
    public static RunParameters AsUnderstoodBy(this RunParameters asked, RunRecord started)
    {
        var top = asked.AutoRuns && asked.Top == new SimulationOptions().Top ? null : asked.Top;
        return started.KernelVersion == 1 ? asked with { Plain = true, AutoRuns = false, Top = top } : asked;
    }

    /// <summary>The run.json of any release, as today's would have it.</summary>
    public static RunRecord UpToDate(this RunRecord run) => WithSettling(run).WithoutOverstatements();

    /// <summary>Release 1 settled no places and sought no threshold. A later run.json stays as it is.</summary>
    private static RunRecord WithSettling(RunRecord run)
    {
        // The version does not tell: a run that release 1 started keeps its version when a later one finishes it.
        if (run.Parameters.Runs is not { } runs || run.Results is not [{ Settling: null }, ..])
        {
            return run;
        }

        var results = run.Results.Select(point => point with { Settling = Settling(point.Top, runs) });
        return run with { Results = [.. results], SoughtThreshold = false };
    }

    private static SettlingRecord Settling(IReadOnlyList<LeaderRecord> top, long runs) =>
        new([.. top.Zip(top.Skip(1), ByIntervals)], Tolerance: 0, runs, Rounds: 0, Spent: 0, null, null);

    // Newcombe's interval for a difference, from those of its terms. Release 1 kept nothing that could show a tie.
    private static Standing ByIntervals(LeaderRecord upper, LeaderRecord lower)
    {
        var margin = double.Hypot(upper.Value - upper.Low ?? double.NaN, lower.High - lower.Value ?? double.NaN);
        return upper.Value - lower.Value > margin ? Standing.Ahead : Standing.Open;
    }
}
