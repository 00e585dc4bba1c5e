using Spreaders.Client.Results;
using Spreaders.Client.Words;

namespace Spreaders.Client.Legacy;

/// <summary>Lets the folders of release 2 go on as they were begun, and claim no more than their runs showed.</summary>
internal static class Release2Results
{
    private const int Release = 2;

    /// <summary>Marks the sentence of its verdict that its test of the places does not bear out.</summary>
    private const string Overstatement = "settled with 95% confidence";

    /// <summary>The run that is asked for, as it would build on a finished one.</summary>
    /// <remarks>Sums fit only the pilot that they were made with, so a folder of release 2 keeps its rules.</remarks>
    public static RunRecord BuildingOn(this RunRecord asked, RunRecord finished) =>
        finished.KernelVersion == Release ? asked with { KernelVersion = Release } : asked;

    /// <summary>The run.json of release 1 or 2, with what it overstates mended. Others stay as they are.</summary>
    public static RunRecord WithoutOverstatements(this RunRecord run) =>
        run.KernelVersion > Release ? run : run with { Results = [.. run.Results.Select(one => Mended(run, one))] };

    // The rivals were not counted, so the leaders' intervals allow for having been picked from all nodes.
    private static PointRecord Mended(RunRecord run, PointRecord point)
    {
        if (point.Settling is not { Rivals: null } settling)
        {
            return point;
        }

        string Reworded(string sentence) =>
            sentence.Contains(Overstatement, StringComparison.Ordinal)
                ? RankText.SettledByEarlierRule(settling.Places.Count)
                : sentence;
        var range = run.Parameters.Process.RangeOf(run.MeasureOf(point.RankedBy));
        return point with
        {
            Top = [.. point.Top.Select(leader => leader.PickedFrom(run.Nodes, range))],
            Settling = settling with { Rivals = run.Nodes },
            Agreement = point.Agreement is { } said ? said with { Verdict = [.. said.Verdict.Select(Reworded)] } : null,
        };
    }
}
