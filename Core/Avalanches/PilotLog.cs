using Spreaders.Core.Estimates;

namespace Spreaders.Core.Avalanches;

/// <summary>How the pilot's avalanches ended.</summary>
internal sealed class PilotLog
{
    /// <summary>The most infected at once in any finite avalanche.</summary>
    public int FinitePeak { get; private set; }

    /// <summary>The least <see cref="Martingales.ExtinctionRatio"/> from which an avalanche died out.</summary>
    public double FiniteExtinctionRatio { get; private set; } = 1;

    /// <summary>How the martingales went with the outcomes, within each seed's runs.</summary>
    public Slopes Slopes { get; private set; }

    /// <summary>Avalanches that were cut off or dropped.</summary>
    public long Unfinished { get; private set; }

    public long UnfinishedInfections { get; private set; }

    public long Infections { get; private set; }

    public void AddFinite(long size, int peak, double hope)
    {
        FiniteExtinctionRatio = Math.Min(FiniteExtinctionRatio, hope);
        Infections += size;
        FinitePeak = Math.Max(FinitePeak, peak);
    }

    public void Add(Slopes seed) => Slopes = Slopes.Plus(seed);

    public void AddUnfinished(long size)
    {
        Infections += size;
        UnfinishedInfections += size;
        Unfinished++;
    }
}
