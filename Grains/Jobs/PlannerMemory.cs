namespace Spreaders.Grains.Jobs;

/// <summary>Bounds what a silo's planners keep between rounds, so that memory stays flat over many p.</summary>
internal sealed class PlannerMemory
{
    /// <summary>A study may be kept while fewer nodes than this are held, at about 500 bytes each.</summary>
    private const long MostNodes = 200_000;

    private long held;

    public bool TryReserve(int nodes)
    {
        var hadRoom = Interlocked.Add(ref held, nodes) - nodes < MostNodes;
        Release(hadRoom ? 0 : nodes);
        return hadRoom;
    }

    public void Release(int nodes) => Interlocked.Add(ref held, -nodes);
}
