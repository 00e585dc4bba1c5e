namespace Spreaders.Core.Avalanches;

/// <summary>How the pilot's avalanches ended.</summary>
internal sealed class PilotLog
{
    /// <summary>The most infected at once in any finite avalanche.</summary>
    public int FinitePeak { get; private set; }

    /// <summary>Avalanches that were cut off or dropped.</summary>
    public long Unfinished { get; private set; }

    public long UnfinishedInfections { get; private set; }

    public long Infections { get; private set; }

    public void AddFinite(long size, int peak)
    {
        Infections += size;
        FinitePeak = Math.Max(FinitePeak, peak);
    }

    public void AddUnfinished(long size)
    {
        Infections += size;
        UnfinishedInfections += size;
        Unfinished++;
    }
}
