namespace Spreaders.Grains.Jobs;

/// <summary>
/// Bounds the estimates that a silo's planners keep between rounds, so that memory stays flat over many p.
/// </summary>
internal sealed class PlannerMemory
{
    /// <summary>A planner is let in while fewer nodes than this are held, at about 500 bytes each.</summary>
    private const long MostNodes = 200_000;

    private long held;

    /// <summary>A place, which is given back when disposed, or null if there is none.</summary>
    public IDisposable? TryTake(int nodes)
    {
        var place = new Place(this, nodes);
        if (Interlocked.Add(ref held, nodes) - nodes < MostNodes)
        {
            return place;
        }

        place.Dispose();
        return null;
    }

    private sealed class Place(PlannerMemory room, int nodes) : IDisposable
    {
        public void Dispose() => Interlocked.Add(ref room.held, -nodes);
    }
}
