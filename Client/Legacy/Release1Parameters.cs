using Spreaders.Core.Avalanches;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Legacy;

internal static class Release1Parameters
{
    /// <summary>What release 1 made of the same command line: plain estimates, and the same runs for all.</summary>
    public static RunParameters InRelease1(this RunParameters asked) =>
        asked with
        {
            Plain = true,
            AutoRuns = false,
            Top = asked.AutoRuns && asked.Top == new SimulationOptions().Top ? null : asked.Top,
        };
}
