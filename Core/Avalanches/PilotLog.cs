using Spreaders.Core.Estimates;

namespace Spreaders.Core.Avalanches;

/// <summary>How the pilot's avalanches ended.</summary>
internal sealed class PilotLog
{
    /// <summary>The most infected at once in any finite avalanche.</summary>
    public int FinitePeak { get; private set; }

    /// <summary>The least extinction ratio, as in <see cref="Tuning"/>, from which an avalanche died out.</summary>
    public double FiniteExtinctionRatio { get; private set; } = 1;

    /// <summary>The regressions of the outcomes on the control variates, within each seed node's runs.</summary>
    public Regressions Fit { get; private set; }

    /// <summary>Avalanches that reached the cut-off or were dropped by thinning.</summary>
    public long TakeOffs { get; private set; }

    public long TakeOffInfections { get; private set; }

    public long Infections { get; private set; }

    public void AddFinite(long size, int peak, double extinctionRatio)
    {
        FiniteExtinctionRatio = Math.Min(FiniteExtinctionRatio, extinctionRatio);
        Infections += size;
        FinitePeak = Math.Max(FinitePeak, peak);
    }

    public void Add(Regressions ofSeedNode) => Fit = Fit.Plus(ofSeedNode);

    public void AddUnfinished(long size)
    {
        Infections += size;
        TakeOffInfections += size;
        TakeOffs++;
    }
}
