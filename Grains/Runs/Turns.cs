using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Grains.Runs;

/// <summary>Chooses the values of p whose next rounds are carried out together. The others wait.</summary>
/// <remarks>
/// Settling takes many rounds, so only as many values settle at once as <see cref="TableMemory"/> has room for. The
/// choice numbers the jobs that a run stores, so it follows from the planned rounds and the network alone.
/// </remarks>
internal static class Turns
{
    /// <summary>The points that go next, in order, given each one's next round or null where it has finished.</summary>
    public static List<int> Choose(IReadOnlyList<Round?> next, Network network, int kernelVersion)
    {
        var rules = ReleaseRules.Of(kernelVersion);
        var room = rules.SettlesAllPointsAtOnce ? next.Count : TableMemory.PointsAtOnce(network);
        var points = Enumerable.Range(0, next.Count);
        var inFirstStage = points.Where(point => next[point] is { Rows: null });
        var settling = points.Where(point => next[point] is { Rows: not null });
        return [.. inFirstStage.Concat(settling.Take(room)).Order()];
    }
}
